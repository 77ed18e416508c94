-- CreateEnum
CREATE TYPE "ExportFormat" AS ENUM ('csv', 'xero');

-- AlterTable
ALTER TABLE "OrderLine" ADD COLUMN     "abv" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "BookEntry" (
    "id" SERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "documentId" UUID NOT NULL,
    "isCancellation" BOOLEAN NOT NULL DEFAULT false,
    "date" TEXT NOT NULL,
    "netMinor" INTEGER NOT NULL,
    "vatMinor" INTEGER NOT NULL,
    "exportId" UUID,

    CONSTRAINT "BookEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BookExport" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "format" "ExportFormat" NOT NULL,
    "count" INTEGER NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "exportedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "BookExport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccountCodes" (
    "teamId" UUID NOT NULL,
    "sales" TEXT NOT NULL,
    "delivery" TEXT,
    "deposits" TEXT,

    CONSTRAINT "AccountCodes_pkey" PRIMARY KEY ("teamId")
);

-- CreateIndex
CREATE INDEX "BookEntry_teamId_date_id_idx" ON "BookEntry"("teamId", "date", "id");

-- CreateIndex
CREATE INDEX "BookEntry_exportId_idx" ON "BookEntry"("exportId");

-- CreateIndex
CREATE UNIQUE INDEX "BookEntry_documentId_isCancellation_key" ON "BookEntry"("documentId", "isCancellation");

-- CreateIndex
CREATE INDEX "BookExport_teamId_exportedAt_idx" ON "BookExport"("teamId", "exportedAt");

-- AddForeignKey
ALTER TABLE "BookEntry" ADD CONSTRAINT "BookEntry_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEntry" ADD CONSTRAINT "BookEntry_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEntry" ADD CONSTRAINT "BookEntry_exportId_fkey" FOREIGN KEY ("exportId") REFERENCES "BookExport"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookExport" ADD CONSTRAINT "BookExport_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountCodes" ADD CONSTRAINT "AccountCodes_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- A failed refund's credit note is reversed on the day that the ledger recorded the failure.
WITH dated AS (
  SELECT id, false AS "isCancellation", "issuedAt" AS at FROM "Document"
  UNION ALL
  SELECT note.id, true, greatest(note."issuedAt", failure."bookedAt") FROM "Document" note
  JOIN "Refund" refund ON refund.id = note."refundId" AND refund.status = 'failed'
  LEFT JOIN "LedgerEntry" failure ON failure.kind = 'refund_failure' AND failure."stripeId" = refund."stripeRefundId"
)
INSERT INTO "BookEntry" ("teamId", "documentId", "isCancellation", date, "netMinor", "vatMinor")
SELECT "teamId", id, "isCancellation", to_char(at AT TIME ZONE COALESCE(zone.name, 'Europe/London'), 'YYYY-MM-DD'),
  sign * "netMinor", sign * "vatMinor"
FROM dated JOIN "Document" document USING (id)
LEFT JOIN pg_timezone_names zone ON zone.name = document.content ->> 'timeZone'
CROSS JOIN LATERAL (SELECT CASE WHEN kind = 'invoice' OR "isCancellation" THEN 1 ELSE -1 END AS sign) side
ORDER BY at, "isCancellation", kind, sequence;

CREATE TRIGGER "BookEntry_append_only"
  BEFORE UPDATE OF "teamId", "documentId", "isCancellation", date, "netMinor", "vatMinor" OR DELETE OR TRUNCATE ON "BookEntry"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Earlier orders kept no strength, so they get their beer's present one.
UPDATE "OrderLine" line SET abv = beer."targetAbv"
FROM "Variant" variant JOIN "Beer" beer ON beer.id = variant."beerId"
WHERE variant.id = line."variantId" AND beer."targetAbv" IS NOT NULL;

CREATE FUNCTION copy_strength() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT beer."targetAbv" INTO NEW.abv
  FROM "Variant" variant JOIN "Beer" beer ON beer.id = variant."beerId" WHERE variant.id = NEW."variantId";
  RETURN NEW;
END $$;
CREATE TRIGGER "OrderLine_strength" BEFORE INSERT ON "OrderLine"
  FOR EACH ROW WHEN (NEW.abv IS NULL) EXECUTE FUNCTION copy_strength();
