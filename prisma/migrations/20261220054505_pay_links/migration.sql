-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "payByCard" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "PayLink" (
    "tokenHash" TEXT NOT NULL,
    "teamId" UUID NOT NULL,
    "orderIds" UUID[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PayLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateIndex
CREATE INDEX "PayLink_createdAt_idx" ON "PayLink"("createdAt");

-- AddForeignKey
ALTER TABLE "PayLink" ADD CONSTRAINT "PayLink_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
