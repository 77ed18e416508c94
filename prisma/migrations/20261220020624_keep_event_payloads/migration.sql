-- AlterTable
ALTER TABLE "BillingAccount" ADD COLUMN     "strayIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "StripeEvent" ADD COLUMN     "isMalformed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "payload" TEXT;
