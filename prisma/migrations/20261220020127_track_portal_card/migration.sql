-- AlterTable
ALTER TABLE "BillingAccount" ADD COLUMN     "customerCardId" TEXT,
ADD COLUMN     "portalCardId" TEXT,
ADD COLUMN     "subscriptionCardId" TEXT;
