-- CreateEnum
CREATE TYPE "RefundWait" AS ENUM ('brewery_funds', 'platform_funds');

-- AlterTable
ALTER TABLE "Payment" ADD COLUMN     "owedMinor" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "PlatformSettings" ADD COLUMN     "debtLimitMinor" INTEGER NOT NULL DEFAULT 50000;

-- AlterTable
ALTER TABLE "Refund" ADD COLUMN     "waitingFor" "RefundWait";

-- CreateTable
CREATE TABLE "DebtAccount" (
    "teamId" UUID NOT NULL,
    "limitMinor" INTEGER,
    "nextCheckAt" TIMESTAMPTZ(3),
    "idleChecks" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "DebtAccount_pkey" PRIMARY KEY ("teamId")
);

-- CreateIndex
CREATE INDEX "Payment_owedMinor_idx" ON "Payment"("owedMinor");

-- CreateIndex
CREATE INDEX "PaymentAction_finishedAt_idx" ON "PaymentAction"("finishedAt");

-- AddForeignKey
ALTER TABLE "DebtAccount" ADD CONSTRAINT "DebtAccount_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Payment" ADD CONSTRAINT "Payment_owed" CHECK ("owedMinor" >= 0);
ALTER TABLE "DebtAccount" ADD CONSTRAINT "DebtAccount_limit" CHECK ("limitMinor" >= 0);
ALTER TABLE "PlatformSettings" ADD CONSTRAINT "PlatformSettings_debt_limit" CHECK ("debtLimitMinor" >= 0);
ALTER TABLE "Refund" ADD CONSTRAINT "Refund_waits" CHECK (
  ("waitingFor" IS NULL) OR ("waitingFor" = 'brewery_funds' AND status = 'requested') OR ("waitingFor" = 'platform_funds' AND status = 'pending')
);

-- A reversal that Stripe is still refusing is a debt, less the part of the fee that will go back with it.
UPDATE "Payment" p SET "owedMinor" = debt.minor FROM (
  SELECT latest."orderId", sum(greatest(1, latest."amountMinor" - coalesce(r."feeShareMinor", d."feeShareMinor", 0))) AS minor
  FROM (
    SELECT DISTINCT ON ("causeId") * FROM "PaymentAction" WHERE kind = 'reversal' ORDER BY "causeId", id DESC
  ) latest LEFT JOIN "Refund" r ON r.id = latest."causeId" LEFT JOIN "Dispute" d ON d.id = latest."causeId"
  WHERE latest.status = 'failed' GROUP BY 1
) debt WHERE debt."orderId" = p."orderId";
