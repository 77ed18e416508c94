-- CreateEnum
CREATE TYPE "PlanVat" AS ENUM ('none', 'included', 'added');

-- CreateEnum
CREATE TYPE "FeeDocumentKind" AS ENUM ('fee_invoice', 'hub_statement');

-- AlterTable
ALTER TABLE "BillingInvoice" ADD COLUMN     "vatMinor" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "PlatformSettings" ADD COLUMN     "addVatToPlans" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "addedVatRateId" TEXT,
ADD COLUMN     "businessAddress" TEXT,
ADD COLUMN     "businessName" TEXT,
ADD COLUMN     "feeInvoicesFrom" TEXT,
ADD COLUMN     "feeMonthsIssued" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "includedVatRateId" TEXT,
ADD COLUMN     "vatNumber" TEXT,
ADD COLUMN     "vatRegisteredOn" TEXT;

-- AlterTable
ALTER TABLE "Subscription" ADD COLUMN     "vat" "PlanVat" NOT NULL DEFAULT 'none';

-- CreateTable
CREATE TABLE "FeeDocument" (
    "id" UUID NOT NULL,
    "kind" "FeeDocumentKind" NOT NULL,
    "teamId" UUID NOT NULL,
    "month" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "number" TEXT NOT NULL,
    "netMinor" INTEGER NOT NULL,
    "vatMinor" INTEGER NOT NULL,
    "totalMinor" INTEGER NOT NULL,
    "vatFrom" TIMESTAMPTZ(3),
    "content" JSONB NOT NULL,
    "issuedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FeeDocument_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "FeeDocument_month_idx" ON "FeeDocument"("month");

-- CreateIndex
CREATE UNIQUE INDEX "FeeDocument_teamId_month_kind_key" ON "FeeDocument"("teamId", "month", "kind");

-- CreateIndex
CREATE UNIQUE INDEX "FeeDocument_kind_sequence_key" ON "FeeDocument"("kind", "sequence");

-- AddForeignKey
ALTER TABLE "FeeDocument" ADD CONSTRAINT "FeeDocument_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "FeeDocument" ADD CONSTRAINT "FeeDocument_total" CHECK ("totalMinor" = "netMinor" + "vatMinor");
CREATE TRIGGER "FeeDocument_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "FeeDocument"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- An operator who has already taken fees may have invoiced them by hand, so earlier months are left to their choice.
UPDATE "PlatformSettings" SET "feeInvoicesFrom" = to_char(now() AT TIME ZONE 'Europe/London', 'YYYY-MM')
WHERE EXISTS (SELECT FROM "LedgerEntry");
