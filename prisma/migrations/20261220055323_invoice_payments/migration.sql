-- CreateEnum
CREATE TYPE "InvoicePaymentCancelReason" AS ENUM ('unpaid', 'replaced', 'declined', 'cards_off', 'not_charged');

-- AlterEnum
ALTER TYPE "ReceiptMethod" ADD VALUE 'card';

-- AlterTable
ALTER TABLE "AccountEntry" ADD COLUMN     "causeId" UUID,
ADD COLUMN     "invoicePaymentId" UUID;

-- An order's payment keeps the order's id as its own. So the rows that point at it, queued jobs, and the transfer groups
-- and metadata at Stripe all stay right, and no row of the ledger is rewritten.
ALTER TABLE "Payment" DROP CONSTRAINT "Payment_orderId_fkey";
ALTER TABLE "Payment" RENAME COLUMN "orderId" TO "id";
ALTER TABLE "Payment" ADD COLUMN "orderId" UUID, ADD COLUMN "invoicePaymentId" UUID, ADD COLUMN "teamId" UUID;
UPDATE "Payment" p SET "orderId" = o.id, "teamId" = o."teamId" FROM "Order" o WHERE o.id = p.id;
ALTER TABLE "Payment" ALTER COLUMN "teamId" SET NOT NULL,
  ADD CONSTRAINT "Payment_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "PaymentAction" RENAME COLUMN "orderId" TO "paymentId";
ALTER TABLE "PaymentAction" RENAME CONSTRAINT "PaymentAction_orderId_fkey" TO "PaymentAction_paymentId_fkey";
ALTER INDEX "PaymentAction_orderId_idx" RENAME TO "PaymentAction_paymentId_idx";
ALTER TABLE "Dispute" RENAME COLUMN "orderId" TO "paymentId";
ALTER TABLE "Dispute" RENAME CONSTRAINT "Dispute_orderId_fkey" TO "Dispute_paymentId_fkey";
ALTER INDEX "Dispute_orderId_idx" RENAME TO "Dispute_paymentId_idx";
ALTER TABLE "LedgerEntry" RENAME COLUMN "orderId" TO "paymentId";
ALTER TABLE "LedgerEntry" RENAME CONSTRAINT "LedgerEntry_orderId_fkey" TO "LedgerEntry_paymentId_fkey";
ALTER INDEX "LedgerEntry_orderId_idx" RENAME TO "LedgerEntry_paymentId_idx";

-- AlterTable
ALTER TABLE "Refund" ADD COLUMN     "paymentId" UUID,
ALTER COLUMN "orderId" DROP NOT NULL;
UPDATE "Refund" r SET "paymentId" = p.id FROM "Payment" p WHERE p.id = r."orderId";

-- CreateTable
CREATE TABLE "InvoicePayment" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "clientId" UUID NOT NULL,
    "firstOrderId" UUID NOT NULL,
    "totalMinor" INTEGER NOT NULL,
    "feeMinor" INTEGER NOT NULL,
    "linkHash" TEXT NOT NULL,
    "receiptEmail" TEXT,
    "declineIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "cancelReason" "InvoicePaymentCancelReason",
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "payBy" TIMESTAMPTZ(3) NOT NULL,
    "paidAt" TIMESTAMPTZ(3),

    CONSTRAINT "InvoicePayment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InvoicePaymentLine" (
    "invoicePaymentId" UUID NOT NULL,
    "orderId" UUID NOT NULL,
    "invoiceNumber" TEXT NOT NULL,
    "amountMinor" INTEGER NOT NULL,

    CONSTRAINT "InvoicePaymentLine_pkey" PRIMARY KEY ("invoicePaymentId","orderId")
);

-- CreateIndex
CREATE UNIQUE INDEX "InvoicePayment_number_key" ON "InvoicePayment"("number");

-- CreateIndex
CREATE INDEX "InvoicePayment_teamId_paidAt_idx" ON "InvoicePayment"("teamId", "paidAt");

-- CreateIndex
CREATE INDEX "InvoicePayment_clientId_idx" ON "InvoicePayment"("clientId");

-- CreateIndex
CREATE INDEX "InvoicePaymentLine_orderId_idx" ON "InvoicePaymentLine"("orderId");

-- CreateIndex
CREATE INDEX "AccountEntry_invoicePaymentId_idx" ON "AccountEntry"("invoicePaymentId");

-- CreateIndex
CREATE UNIQUE INDEX "Payment_orderId_key" ON "Payment"("orderId");

-- CreateIndex
CREATE UNIQUE INDEX "Payment_invoicePaymentId_key" ON "Payment"("invoicePaymentId");

-- CreateIndex
CREATE INDEX "Payment_teamId_idx" ON "Payment"("teamId");

-- CreateIndex
CREATE UNIQUE INDEX "Refund_paymentId_idempotencyKey_key" ON "Refund"("paymentId", "idempotencyKey");

-- AddForeignKey
ALTER TABLE "InvoicePayment" ADD CONSTRAINT "InvoicePayment_teamId_clientId_fkey" FOREIGN KEY ("teamId", "clientId") REFERENCES "Client"("teamId", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InvoicePayment" ADD CONSTRAINT "InvoicePayment_firstOrderId_fkey" FOREIGN KEY ("firstOrderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InvoicePaymentLine" ADD CONSTRAINT "InvoicePaymentLine_invoicePaymentId_fkey" FOREIGN KEY ("invoicePaymentId") REFERENCES "InvoicePayment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InvoicePaymentLine" ADD CONSTRAINT "InvoicePaymentLine_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_invoicePaymentId_fkey" FOREIGN KEY ("invoicePaymentId") REFERENCES "InvoicePayment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Refund" ADD CONSTRAINT "Refund_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_invoicePaymentId_fkey" FOREIGN KEY ("invoicePaymentId") REFERENCES "InvoicePayment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Payment" ADD CONSTRAINT "Payment_owner" CHECK (
  num_nonnulls("orderId", "invoicePaymentId") = 1 AND id = coalesce("orderId", "invoicePaymentId")
);
ALTER TABLE "Refund" ADD CONSTRAINT "Refund_owner" CHECK (num_nonnulls("orderId", "paymentId") > 0 AND "orderId" = "paymentId");
ALTER TABLE "InvoicePayment"
  ADD CONSTRAINT "InvoicePayment_fee_below_total" CHECK ("feeMinor" >= 0 AND "feeMinor" < "totalMinor"),
  ADD CONSTRAINT "InvoicePayment_paid_or_cancelled" CHECK ("paidAt" IS NULL OR "cancelReason" IS NULL);
ALTER TABLE "InvoicePaymentLine" ADD CONSTRAINT "InvoicePaymentLine_amount" CHECK ("amountMinor" > 0);
-- The method is compared as text, because a new value of an enum cannot be used before its transaction commits.
ALTER TABLE "AccountEntry" ADD CONSTRAINT "AccountEntry_card" CHECK (
  (method::text IS NOT DISTINCT FROM 'card') = ("invoicePaymentId" IS NOT NULL)
  AND ("causeId" IS NOT NULL) = (kind = 'repayment' AND "invoicePaymentId" IS NOT NULL)
);

CREATE UNIQUE INDEX "AccountEntry_one_card_receipt" ON "AccountEntry" ("invoicePaymentId") WHERE kind = 'receipt';
CREATE INDEX "InvoicePayment_under_way" ON "InvoicePayment" ("payBy") WHERE "paidAt" IS NULL AND "cancelReason" IS NULL;
CREATE INDEX "InvoicePayment_receipt_email" ON "InvoicePayment" ("receiptEmail") WHERE "receiptEmail" IS NOT NULL;

-- Whoever writes these tables holds the order's lock already. A payment of invoices matches no order.
CREATE OR REPLACE FUNCTION mark_order_adjusted() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_TABLE_NAME = 'Payment' THEN
    UPDATE "Order" SET "isAdjusted" = true WHERE id = NEW."orderId" AND "totalMinor" <> NEW."capturedMinor";
  ELSIF TG_TABLE_NAME = 'Dispute' THEN
    UPDATE "Order" SET "isAdjusted" = true WHERE id = NEW."paymentId" AND NOT "isAdjusted";
  ELSE
    UPDATE "Order" SET "isAdjusted" = true WHERE id = NEW."orderId" AND NOT "isAdjusted";
  END IF;
  RETURN NULL;
END $$;
