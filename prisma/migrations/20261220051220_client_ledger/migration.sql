-- CreateEnum
CREATE TYPE "TermsKind" AS ENUM ('days', 'end_of_month');

-- CreateEnum
CREATE TYPE "AccountEntryKind" AS ENUM ('invoice', 'credit_note', 'receipt', 'repayment', 'write_off', 'reversal');

-- CreateEnum
CREATE TYPE "ReceiptMethod" AS ENUM ('bank_transfer', 'cash', 'cheque', 'other');

-- AlterTable
ALTER TABLE "Client" ADD COLUMN     "creditLimitMinor" INTEGER,
ADD COLUMN     "stopReason" TEXT,
ADD COLUMN     "stoppedAt" TIMESTAMPTZ(3),
ADD COLUMN     "termsDays" INTEGER,
ADD COLUMN     "termsKind" "TermsKind";

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "creditOverriddenBy" TEXT,
ADD COLUMN     "idempotencyKey" TEXT,
ADD COLUMN     "requestHash" TEXT;

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "creditClients" INTEGER NOT NULL DEFAULT 25;

-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "bankAccountName" TEXT,
ADD COLUMN     "bankAccountNumber" TEXT,
ADD COLUMN     "bankSortCode" TEXT,
ADD COLUMN     "defaultCreditLimitMinor" INTEGER,
ADD COLUMN     "defaultTermsDays" INTEGER,
ADD COLUMN     "defaultTermsKind" "TermsKind",
ADD COLUMN     "stopAfterDays" INTEGER DEFAULT 14;

-- CreateTable
CREATE TABLE "AccountEntry" (
    "id" UUID NOT NULL,
    "sequence" SERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "kind" "AccountEntryKind" NOT NULL,
    "amountMinor" INTEGER NOT NULL,
    "date" TEXT NOT NULL,
    "openMinor" INTEGER NOT NULL DEFAULT 0,
    "openSince" TEXT NOT NULL DEFAULT '',
    "dueDate" TEXT,
    "orderId" UUID,
    "documentId" UUID,
    "method" "ReceiptMethod",
    "reference" TEXT,
    "note" TEXT,
    "reversesId" UUID,
    "idempotencyKey" TEXT,
    "requestHash" TEXT,
    "actorName" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AccountEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Allocation" (
    "id" SERIAL NOT NULL,
    "debitId" UUID NOT NULL,
    "creditId" UUID NOT NULL,
    "amountMinor" INTEGER NOT NULL,
    "date" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Allocation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "AccountEntry_sequence_key" ON "AccountEntry"("sequence");

-- CreateIndex
CREATE UNIQUE INDEX "AccountEntry_documentId_key" ON "AccountEntry"("documentId");

-- CreateIndex
CREATE UNIQUE INDEX "AccountEntry_reversesId_key" ON "AccountEntry"("reversesId");

-- CreateIndex
CREATE INDEX "AccountEntry_clientId_date_sequence_idx" ON "AccountEntry"("clientId", "date", "sequence");

-- CreateIndex
CREATE INDEX "AccountEntry_teamId_date_idx" ON "AccountEntry"("teamId", "date");

-- CreateIndex
CREATE INDEX "AccountEntry_orderId_idx" ON "AccountEntry"("orderId");

-- CreateIndex
CREATE UNIQUE INDEX "AccountEntry_teamId_idempotencyKey_key" ON "AccountEntry"("teamId", "idempotencyKey");

-- CreateIndex
CREATE INDEX "Allocation_debitId_idx" ON "Allocation"("debitId");

-- CreateIndex
CREATE INDEX "Allocation_creditId_idx" ON "Allocation"("creditId");

-- CreateIndex
CREATE UNIQUE INDEX "Order_teamId_idempotencyKey_key" ON "Order"("teamId", "idempotencyKey");

-- AddForeignKey
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_teamId_clientId_fkey" FOREIGN KEY ("teamId", "clientId") REFERENCES "Client"("teamId", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_reversesId_fkey" FOREIGN KEY ("reversesId") REFERENCES "AccountEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_debitId_fkey" FOREIGN KEY ("debitId") REFERENCES "AccountEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_creditId_fkey" FOREIGN KEY ("creditId") REFERENCES "AccountEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- A plan that the operator added gets the allowance of Pro.
UPDATE "Plan" SET "creditClients" = CASE key WHEN 'free' THEN 25 WHEN 'premium' THEN 5000 ELSE 500 END;

ALTER TABLE "Client"
  ADD CONSTRAINT "Client_terms" CHECK (("termsKind" IS NULL) = ("termsDays" IS NULL) AND "termsDays" >= 0 AND "creditLimitMinor" >= 0);
ALTER TABLE "Team"
  ADD CONSTRAINT "Team_default_terms" CHECK (("defaultTermsKind" IS NULL) = ("defaultTermsDays" IS NULL) AND "stopAfterDays" > 0),
  ADD CONSTRAINT "Team_bank_details" CHECK (num_nulls("bankAccountName", "bankSortCode", "bankAccountNumber") IN (0, 3));

ALTER TABLE "AccountEntry"
  ADD CONSTRAINT "AccountEntry_sign" CHECK (CASE kind
    WHEN 'invoice' THEN "amountMinor" >= 0 WHEN 'repayment' THEN "amountMinor" > 0 WHEN 'reversal' THEN "amountMinor" <> 0
    ELSE "amountMinor" < 0
  END),
  ADD CONSTRAINT "AccountEntry_open" CHECK ("openMinor" BETWEEN least(0, "amountMinor") AND greatest(0, "amountMinor")),
  ADD CONSTRAINT "AccountEntry_parts" CHECK (
    (kind = 'invoice') = ("dueDate" IS NOT NULL)
    AND (kind IN ('invoice', 'credit_note')) = ("documentId" IS NOT NULL)
    AND (kind = 'reversal') = ("reversesId" IS NOT NULL)
    AND (kind NOT IN ('invoice', 'credit_note', 'write_off') OR "orderId" IS NOT NULL)
    AND (kind NOT IN ('receipt', 'repayment') OR method IS NOT NULL)
  );
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_amount" CHECK ("amountMinor" <> 0);
ALTER TABLE "Order" ADD CONSTRAINT "Order_invoiced_on_account" CHECK ("paymentMethod" <> 'account' OR (
  (status = 'paid') = ("dueDate" IS NOT NULL AND "outstandingMinor" = 0) AND ("dueDate" IS NULL OR status IN ('accepted', 'paid'))
));

CREATE UNIQUE INDEX "AccountEntry_one_invoice" ON "AccountEntry" ("orderId") WHERE kind = 'invoice';
CREATE INDEX "AccountEntry_open" ON "AccountEntry" ("clientId") WHERE "openMinor" <> 0;
CREATE INDEX "AccountEntry_open_in_team" ON "AccountEntry" ("teamId", "dueDate") WHERE "openMinor" <> 0;
CREATE INDEX "Order_not_invoiced" ON "Order" ("clientId")
  WHERE "paymentMethod" = 'account' AND "dueDate" IS NULL AND status <> 'cancelled';

-- An order on account is paid for exactly as long as nothing is owed on its invoice.
CREATE FUNCTION show_invoice_on_order(invoice "AccountEntry", moment timestamptz) RETURNS void LANGUAGE sql AS $$
  UPDATE "Order" SET "dueDate" = invoice."dueDate", "outstandingMinor" = invoice."openMinor",
    status = CASE WHEN invoice."openMinor" = 0 THEN 'paid' ELSE 'accepted' END::"OrderStatus",
    "paidAt" = CASE WHEN invoice."openMinor" = 0 THEN moment END
  WHERE invoice.kind = 'invoice' AND id = invoice."orderId"
$$;

CREATE FUNCTION open_account_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."openMinor" := NEW."amountMinor";
  NEW."openSince" := NEW.date;
  IF NEW.kind = 'reversal' AND NOT EXISTS (
    SELECT FROM "AccountEntry" WHERE id = NEW."reversesId" AND "clientId" = NEW."clientId" AND "amountMinor" = -NEW."amountMinor"
  ) THEN RAISE EXCEPTION 'A reversal must be the opposite of an entry of the same client'; END IF;
  PERFORM show_invoice_on_order(NEW, NEW."createdAt");
  RETURN NEW;
END $$;
CREATE TRIGGER "AccountEntry_opened" BEFORE INSERT ON "AccountEntry" FOR EACH ROW EXECUTE FUNCTION open_account_entry();

-- An allocation takes the same amount off a debit and a credit, so a client's open amounts always add up to its balance.
CREATE FUNCTION apply_allocation() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  reopened text := CASE WHEN NEW."amountMinor" < 0 THEN NEW.date END;
  debit "AccountEntry";
  credit "AccountEntry";
BEGIN
  UPDATE "AccountEntry" SET "openMinor" = "openMinor" - NEW."amountMinor", "openSince" = coalesce(reopened, "openSince")
  WHERE id = NEW."debitId" AND "amountMinor" > 0 AND "openSince" <= NEW.date RETURNING * INTO debit;
  UPDATE "AccountEntry" SET "openMinor" = "openMinor" + NEW."amountMinor", "openSince" = coalesce(reopened, "openSince")
  WHERE id = NEW."creditId" AND "amountMinor" < 0 AND "openSince" <= NEW.date RETURNING * INTO credit;
  IF (debit."clientId" = credit."clientId") IS NOT TRUE THEN
    RAISE EXCEPTION 'An allocation must match a credit to a debit of the same client, on a day when both were open';
  END IF;
  PERFORM show_invoice_on_order(debit, NEW."createdAt");
  RETURN NULL;
END $$;
CREATE TRIGGER "Allocation_applied" AFTER INSERT ON "Allocation" FOR EACH ROW EXECUTE FUNCTION apply_allocation();

-- A merge moves entries to another client, and only the trigger above may change what is open.
CREATE FUNCTION guard_account_entry() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changeable text[] := CASE WHEN pg_trigger_depth() > 1 THEN '{openMinor,openSince}' ELSE '{clientId}' END;
BEGIN
  IF to_jsonb(NEW) - changeable <> to_jsonb(OLD) - changeable THEN RAISE EXCEPTION 'AccountEntry is append-only'; END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER "AccountEntry_unchanged" BEFORE UPDATE ON "AccountEntry" FOR EACH ROW EXECUTE FUNCTION guard_account_entry();
CREATE TRIGGER "AccountEntry_append_only" BEFORE DELETE OR TRUNCATE ON "AccountEntry"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "Allocation_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Allocation"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
