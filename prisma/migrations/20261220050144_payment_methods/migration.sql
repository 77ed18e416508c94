-- CreateEnum
CREATE TYPE "PaymentMethod" AS ENUM ('card', 'account');

-- AlterEnum
ALTER TYPE "CancelReason" ADD VALUE 'called_off';

-- DropForeignKey
ALTER TABLE "Refund" DROP CONSTRAINT "Refund_orderId_fkey";

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "dueDate" TEXT,
ADD COLUMN     "outstandingMinor" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "paymentMethod" "PaymentMethod" NOT NULL DEFAULT 'card',
ALTER COLUMN "checkoutId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "OrderTally" ADD COLUMN     "paymentMethod" "PaymentMethod" NOT NULL DEFAULT 'card';

-- AddForeignKey
ALTER TABLE "Refund" ADD CONSTRAINT "Refund_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Order" ADD COLUMN "soldAt" TIMESTAMPTZ(3) GENERATED ALWAYS AS (CASE
  WHEN "paymentMethod" = 'account' AND status IN ('accepted', 'paid') THEN "placedAt"
  WHEN status = 'paid' THEN coalesce("paidAt", "placedAt", "createdAt")
END) STORED;

ALTER TABLE "Order"
  DROP CONSTRAINT "Order_fee_below_total",
  DROP CONSTRAINT "Order_ships_only_when_paid",
  ADD CONSTRAINT "Order_fee_below_total" CHECK ("feeMinor" >= 0 AND ("feeMinor" < "totalMinor" OR "paymentMethod" = 'account')),
  ADD CONSTRAINT "Order_ships_only_when_sold" CHECK ("soldAt" IS NOT NULL OR "dispatchStatus" IN ('waiting', 'cancelled')),
  ADD CONSTRAINT "Order_by_card" CHECK ("paymentMethod" <> 'card' OR ("checkoutId" IS NOT NULL AND "dueDate" IS NULL)),
  ADD CONSTRAINT "Order_on_account" CHECK (
    "paymentMethod" <> 'account' OR ("feeMinor" = 0 AND "groupOrderId" IS NULL AND status <> 'pending' AND "placedAt" IS NOT NULL)
  ),
  ADD CONSTRAINT "Order_outstanding" CHECK (
    "outstandingMinor" BETWEEN 0 AND "totalMinor" AND ("outstandingMinor" = 0 OR "dueDate" IS NOT NULL)
  );

DROP INDEX "Order_sales";
CREATE INDEX "Order_sales" ON "Order" ("teamId", "isAdjusted", "soldAt") INCLUDE (id, "clientId", "subtotalMinor", "totalMinor")
  WHERE "soldAt" IS NOT NULL;
CREATE INDEX "Order_sold" ON "Order" ("teamId", "dispatchStatus", "placedAt", number) WHERE "soldAt" IS NOT NULL;

CREATE OR REPLACE FUNCTION add_to_order_tally(placed "Order", change integer) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "OrderTally" SET count = count + change WHERE id = (
    SELECT id FROM "OrderTally"
    WHERE "teamId" = placed."teamId" AND status = placed.status AND "dispatchStatus" = placed."dispatchStatus"
      AND "paymentMethod" = placed."paymentMethod"
    LIMIT 1 FOR UPDATE SKIP LOCKED
  );
  IF NOT FOUND THEN
    INSERT INTO "OrderTally" ("teamId", status, "dispatchStatus", "paymentMethod", count)
    VALUES (placed."teamId", placed.status, placed."dispatchStatus", placed."paymentMethod", change);
  END IF;
END $$;

CREATE OR REPLACE TRIGGER "Order_tallied"
  AFTER INSERT OR DELETE OR UPDATE OF "teamId", status, "dispatchStatus", "paymentMethod", "placedAt" ON "Order"
  FOR EACH ROW EXECUTE FUNCTION tally_order();
