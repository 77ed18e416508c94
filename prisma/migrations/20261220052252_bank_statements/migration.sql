-- CreateEnum
CREATE TYPE "StatementFormat" AS ENUM ('table', 'ofx');

-- CreateTable
CREATE TABLE "BankStatement" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "fileName" TEXT NOT NULL,
    "format" "StatementFormat" NOT NULL,
    "bank" TEXT,
    "uploadedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "BankStatement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BankLine" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "statementId" UUID NOT NULL,
    "date" TEXT NOT NULL,
    "amountMinor" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "payer" TEXT,
    "account" TEXT,
    "tableId" TEXT,
    "ofxId" TEXT,
    "mayRepeat" BOOLEAN NOT NULL DEFAULT false,
    "receiptId" UUID,
    "wasReversed" BOOLEAN NOT NULL DEFAULT false,
    "setAsideAt" TIMESTAMPTZ(3),
    "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text("text")) STORED,

    CONSTRAINT "BankLine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BankPayer" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "clientId" UUID,
    "receiptId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "searchText" TEXT NOT NULL GENERATED ALWAYS AS (search_text("name")) STORED,

    CONSTRAINT "BankPayer_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "BankStatement_teamId_uploadedAt_idx" ON "BankStatement"("teamId", "uploadedAt");

-- CreateIndex
CREATE UNIQUE INDEX "BankLine_receiptId_key" ON "BankLine"("receiptId");

-- CreateIndex
CREATE INDEX "BankLine_teamId_date_idx" ON "BankLine"("teamId", "date");

-- CreateIndex
CREATE INDEX "BankLine_statementId_idx" ON "BankLine"("statementId");

-- CreateIndex
CREATE INDEX "BankPayer_clientId_idx" ON "BankPayer"("clientId");

-- CreateIndex
CREATE INDEX "BankPayer_receiptId_idx" ON "BankPayer"("receiptId");

-- CreateIndex
CREATE UNIQUE INDEX "BankPayer_teamId_key_clientId_key" ON "BankPayer"("teamId", "key", "clientId");

-- AddForeignKey
ALTER TABLE "BankStatement" ADD CONSTRAINT "BankStatement_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankLine" ADD CONSTRAINT "BankLine_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankLine" ADD CONSTRAINT "BankLine_statementId_fkey" FOREIGN KEY ("statementId") REFERENCES "BankStatement"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankLine" ADD CONSTRAINT "BankLine_receiptId_fkey" FOREIGN KEY ("receiptId") REFERENCES "AccountEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankPayer" ADD CONSTRAINT "BankPayer_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankPayer" ADD CONSTRAINT "BankPayer_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BankPayer" ADD CONSTRAINT "BankPayer_receiptId_fkey" FOREIGN KEY ("receiptId") REFERENCES "AccountEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "BankLine"
  ADD CONSTRAINT "BankLine_money_in" CHECK ("amountMinor" > 0),
  ADD CONSTRAINT "BankLine_one_outcome" CHECK ("receiptId" IS NULL OR "setAsideAt" IS NULL);

CREATE INDEX "BankLine_waiting" ON "BankLine" ("teamId", "date") WHERE "receiptId" IS NULL AND "setAsideAt" IS NULL;
CREATE UNIQUE INDEX "BankPayer_not_a_client" ON "BankPayer" ("teamId", "key") WHERE "clientId" IS NULL;

-- However a receipt comes to be reversed, its line waits again, and the name that it taught is forgotten.
CREATE FUNCTION free_bank_line() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "BankLine" SET "receiptId" = NULL, "wasReversed" = true WHERE "receiptId" = NEW."reversesId";
  DELETE FROM "BankPayer" WHERE "receiptId" = NEW."reversesId";
  RETURN NULL;
END $$;

CREATE TRIGGER "AccountEntry_frees_bank_line" AFTER INSERT ON "AccountEntry"
  FOR EACH ROW WHEN (NEW."reversesId" IS NOT NULL) EXECUTE FUNCTION free_bank_line();
