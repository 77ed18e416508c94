-- CreateEnum
CREATE TYPE "BillingInterval" AS ENUM ('month', 'year');

-- AlterTable
ALTER TABLE "BillingAccount" ADD COLUMN     "hasHadTrial" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "remindedTrialEnd" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "BillingPrice" ADD COLUMN     "interval" "BillingInterval" NOT NULL DEFAULT 'month';

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "trialDays" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "yearlyPriceMinor" INTEGER;

-- AlterTable
ALTER TABLE "Subscription" ADD COLUMN     "interval" "BillingInterval" NOT NULL DEFAULT 'month',
ADD COLUMN     "pendingInterval" "BillingInterval",
ADD COLUMN     "trialEndsAt" TIMESTAMPTZ(3);

ALTER TABLE "Plan" ADD CONSTRAINT "Plan_yearly_price_and_trial" CHECK (
  "yearlyPriceMinor" > 0 AND "trialDays" >= 0 AND (key <> 'free' OR ("yearlyPriceMinor" IS NULL AND "trialDays" = 0))
);
