-- AlterTable
ALTER TABLE "BillingInvoice" ADD COLUMN     "paidMinor" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "planKey" TEXT,
ADD COLUMN     "stripeFeeMinor" INTEGER,
ADD COLUMN     "stripeFeeReads" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Payment" ADD COLUMN     "planKey" TEXT,
ADD COLUMN     "stripeFeeMinor" INTEGER,
ADD COLUMN     "stripeFeeReads" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "PlatformSettings" ALTER COLUMN "cardCostPercentBps" SET DEFAULT 280;

-- The old default was the rate for consumer cards. This changes an estimate, and no price.
UPDATE "PlatformSettings" SET "cardCostPercentBps" = 280 WHERE "cardCostPercentBps" = 150 AND "cardCostFixedMinor" = 20;

-- The job that reads each paid invoice's fee corrects these two from Stripe.
UPDATE "BillingInvoice" invoice
SET "paidMinor" = CASE WHEN status = 'paid' THEN greatest("totalMinor", 0) ELSE 0 END, "planKey" = account."planKey"
FROM "BillingAccount" account WHERE account."teamId" = invoice."teamId";

-- A brewery that had never paid an invoice was on the free plan. Otherwise the plan is the only one with the order's fee.
UPDATE "Payment" payment SET "planKey" = CASE
  WHEN NOT EXISTS (
    SELECT FROM "BillingInvoice" invoice
    WHERE invoice."teamId" = o."teamId" AND invoice.status = 'paid' AND invoice."createdAt" <= o."createdAt"
  ) THEN 'free'
  ELSE (
    SELECT min(plan.key) FROM "Plan" plan CROSS JOIN "PlatformSettings" platform
    WHERE coalesce(plan."percentBps", platform."feePercentBps") = o."feePercentBps"
      AND coalesce(plan."fixedMinor", platform."feeFixedMinor") = o."feeFixedMinor"
    HAVING count(*) = 1
  ) END
FROM "Order" o WHERE o.id = payment."orderId";

-- The hourly search for missing fees reads only this index.
CREATE INDEX "Payment_missing_stripe_fee" ON "Payment" ("stripeFeeReads", "orderId")
  WHERE state = 'captured' AND "stripeFeeMinor" IS NULL;
