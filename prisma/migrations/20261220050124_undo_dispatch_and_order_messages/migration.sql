-- CreateEnum
CREATE TYPE "OrderParty" AS ENUM ('buyer', 'brewery');

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "messageCount" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "unansweredSince" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Variant" ADD COLUMN     "stockSetAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "UndoableDispatch" (
    "orderId" UUID NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,
    "taken" JSONB NOT NULL,

    CONSTRAINT "UndoableDispatch_pkey" PRIMARY KEY ("orderId")
);

-- CreateTable
CREATE TABLE "OrderMessage" (
    "id" UUID NOT NULL,
    "orderId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "from" "OrderParty" NOT NULL,
    "authorName" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OrderMessage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "OrderMessage_orderId_position_key" ON "OrderMessage"("orderId", "position");

-- AddForeignKey
ALTER TABLE "UndoableDispatch" ADD CONSTRAINT "UndoableDispatch_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OrderMessage" ADD CONSTRAINT "OrderMessage_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE INDEX "Order_unanswered" ON "Order" ("teamId", "unansweredSince") WHERE "unansweredSince" IS NOT NULL;
