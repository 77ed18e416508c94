-- CreateEnum
CREATE TYPE "ReminderStage" AS ENUM ('before', 'first', 'second', 'last');

-- CreateEnum
CREATE TYPE "AccountMailKind" AS ENUM ('reminder', 'statement');

-- CreateEnum
CREATE TYPE "AccountMailStatus" AS ENUM ('waiting', 'sent', 'refused', 'dropped');

-- AlterTable
ALTER TABLE "AccountEntry" ADD COLUMN     "matchedOn" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "Client" ADD COLUMN     "getsReminders" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "getsStatements" BOOLEAN NOT NULL DEFAULT true;

-- CreateTable
CREATE TABLE "ReminderSettings" (
    "teamId" UUID NOT NULL,
    "sendsReminders" BOOLEAN NOT NULL,
    "statementsSince" TEXT,
    "steps" JSONB NOT NULL,

    CONSTRAINT "ReminderSettings_pkey" PRIMARY KEY ("teamId")
);

-- CreateTable
CREATE TABLE "InvoiceQuery" (
    "orderId" UUID NOT NULL,
    "note" TEXT,
    "actorName" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "InvoiceQuery_pkey" PRIMARY KEY ("orderId")
);

-- CreateTable
CREATE TABLE "AccountMail" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "kind" "AccountMailKind" NOT NULL,
    "status" "AccountMailStatus" NOT NULL DEFAULT 'waiting',
    "key" TEXT,
    "periodFrom" TEXT,
    "periodTo" TEXT,
    "actorName" TEXT,
    "to" TEXT,
    "subject" TEXT,
    "amountMinor" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "AccountMail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReminderLine" (
    "mailId" UUID NOT NULL,
    "orderId" UUID NOT NULL,
    "number" TEXT NOT NULL,
    "amountMinor" INTEGER NOT NULL,
    "stage" "ReminderStage",

    CONSTRAINT "ReminderLine_pkey" PRIMARY KEY ("mailId","orderId")
);

-- CreateIndex
CREATE UNIQUE INDEX "AccountMail_key_key" ON "AccountMail"("key");

-- CreateIndex
CREATE INDEX "AccountMail_teamId_createdAt_idx" ON "AccountMail"("teamId", "createdAt");

-- CreateIndex
CREATE INDEX "AccountMail_clientId_createdAt_idx" ON "AccountMail"("clientId", "createdAt");

-- CreateIndex
CREATE INDEX "AccountMail_to_idx" ON "AccountMail"("to");

-- CreateIndex
CREATE UNIQUE INDEX "ReminderLine_orderId_stage_key" ON "ReminderLine"("orderId", "stage");

-- CreateIndex
CREATE INDEX "AccountEntry_teamId_matchedOn_date_idx" ON "AccountEntry"("teamId", "matchedOn", "date");

-- AddForeignKey
ALTER TABLE "ReminderSettings" ADD CONSTRAINT "ReminderSettings_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InvoiceQuery" ADD CONSTRAINT "InvoiceQuery_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountMail" ADD CONSTRAINT "AccountMail_teamId_clientId_fkey" FOREIGN KEY ("teamId", "clientId") REFERENCES "Client"("teamId", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReminderLine" ADD CONSTRAINT "ReminderLine_mailId_fkey" FOREIGN KEY ("mailId") REFERENCES "AccountMail"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReminderLine" ADD CONSTRAINT "ReminderLine_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "AccountMail"
  ADD CONSTRAINT "AccountMail_period" CHECK (
    num_nulls("periodFrom", "periodTo") = CASE kind WHEN 'statement' THEN 0 ELSE 2 END AND "periodFrom" <= "periodTo"
  ),
  ADD CONSTRAINT "AccountMail_sent" CHECK (status NOT IN ('sent', 'refused') OR "sentAt" IS NOT NULL);

CREATE OR REPLACE FUNCTION apply_allocation() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  reopened text := CASE WHEN NEW."amountMinor" < 0 THEN NEW.date END;
  debit "AccountEntry";
  credit "AccountEntry";
BEGIN
  UPDATE "AccountEntry" SET "openMinor" = "openMinor" - NEW."amountMinor", "openSince" = coalesce(reopened, "openSince"),
    "matchedOn" = greatest("matchedOn", NEW.date)
  WHERE id = NEW."debitId" AND "amountMinor" > 0 AND "openSince" <= NEW.date RETURNING * INTO debit;
  UPDATE "AccountEntry" SET "openMinor" = "openMinor" + NEW."amountMinor", "openSince" = coalesce(reopened, "openSince"),
    "matchedOn" = greatest("matchedOn", NEW.date)
  WHERE id = NEW."creditId" AND "amountMinor" < 0 AND "openSince" <= NEW.date RETURNING * INTO credit;
  IF (debit."clientId" = credit."clientId") IS NOT TRUE THEN
    RAISE EXCEPTION 'An allocation must match a credit to a debit of the same client, on a day when both were open';
  END IF;
  PERFORM show_invoice_on_order(debit, NEW."createdAt");
  RETURN NULL;
END $$;

CREATE OR REPLACE FUNCTION guard_account_entry() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changeable text[] := CASE WHEN pg_trigger_depth() > 1 THEN '{openMinor,openSince,matchedOn}' ELSE '{clientId}' END;
BEGIN
  IF to_jsonb(NEW) - changeable <> to_jsonb(OLD) - changeable THEN RAISE EXCEPTION 'AccountEntry is append-only'; END IF;
  RETURN NEW;
END $$;

ALTER TABLE "AccountEntry" DISABLE TRIGGER "AccountEntry_unchanged";
UPDATE "AccountEntry" e SET "matchedOn" = matched.date FROM (
  SELECT id, max(date) AS date FROM (
    SELECT "debitId" AS id, date FROM "Allocation" UNION ALL SELECT "creditId", date FROM "Allocation"
  ) sides GROUP BY id
) matched WHERE matched.id = e.id;
ALTER TABLE "AccountEntry" ENABLE TRIGGER "AccountEntry_unchanged";
