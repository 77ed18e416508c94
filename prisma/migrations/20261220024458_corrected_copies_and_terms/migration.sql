-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "depositVatChosen" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "termsConfirmed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "vatRegisteredOn" TEXT;

-- CreateTable
CREATE TABLE "DocumentCorrection" (
    "id" SERIAL NOT NULL,
    "documentId" UUID NOT NULL,
    "vatNumber" TEXT NOT NULL,
    "awrsNumber" TEXT,
    "address" TEXT[],
    "issuedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DocumentCorrection_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "DocumentCorrection_documentId_id_idx" ON "DocumentCorrection"("documentId", "id");

-- AddForeignKey
ALTER TABLE "DocumentCorrection" ADD CONSTRAINT "DocumentCorrection_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER "DocumentCorrection_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "DocumentCorrection"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- The Invoices page counts these on every visit, and most breweries have none.
CREATE INDEX "Document_without_vat_number" ON "Document" ("teamId")
  WHERE content->>'showsVat' = 'true' AND content->'seller'->>'vatNumber' IS NULL;

-- VAT on deposits was off by default, so a brewery that has it on has chosen.
UPDATE "Team" SET "depositVatChosen" = true WHERE "vatOnDeposits";
