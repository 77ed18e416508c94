-- AlterTable
ALTER TABLE "OrderMessage" ADD COLUMN     "buyerId" UUID;

-- CreateIndex
CREATE INDEX "OrderMessage_buyerId_idx" ON "OrderMessage"("buyerId");
