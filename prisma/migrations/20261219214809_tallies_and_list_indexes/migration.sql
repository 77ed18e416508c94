-- DropIndex
DROP INDEX "Order_teamId_paidAt_idx";

-- DropIndex
DROP INDEX "Order_teamId_placedAt_idx";

-- DropIndex
DROP INDEX "Order_teamId_status_dispatchStatus_placedAt_idx";

-- AlterTable
ALTER TABLE "Client" ADD COLUMN     "lastOrderAt" TIMESTAMPTZ(3),
ADD COLUMN     "usualGapDays" INTEGER;

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "isAdjusted" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "StyleTally" (
    "id" SERIAL NOT NULL,
    "style" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "StyleTally_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OrderTally" (
    "id" SERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "status" "OrderStatus" NOT NULL,
    "dispatchStatus" "DispatchStatus" NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "OrderTally_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "StyleTally_style_idx" ON "StyleTally"("style");

-- CreateIndex
CREATE INDEX "OrderTally_teamId_idx" ON "OrderTally"("teamId");

-- CreateIndex
CREATE INDEX "Order_placedAt_number_idx" ON "Order"("placedAt", "number");

-- CreateIndex
CREATE INDEX "Order_teamId_placedAt_number_idx" ON "Order"("teamId", "placedAt", "number");

-- CreateIndex
CREATE INDEX "Order_teamId_status_dispatchStatus_placedAt_number_idx" ON "Order"("teamId", "status", "dispatchStatus", "placedAt", "number");

CREATE INDEX "Order_sales" ON "Order" ("teamId", "isAdjusted", "paidAt") INCLUDE (id, "buyerId", "subtotalMinor", "totalMinor")
  WHERE status = 'paid';

CREATE FUNCTION add_to_order_tally(placed "Order", change integer) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "OrderTally" SET count = count + change WHERE id = (
    SELECT id FROM "OrderTally"
    WHERE "teamId" = placed."teamId" AND status = placed.status AND "dispatchStatus" = placed."dispatchStatus"
    LIMIT 1 FOR UPDATE SKIP LOCKED
  );
  IF NOT FOUND THEN
    INSERT INTO "OrderTally" ("teamId", status, "dispatchStatus", count)
    VALUES (placed."teamId", placed.status, placed."dispatchStatus", change);
  END IF;
END $$;

CREATE FUNCTION tally_order() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD."placedAt" IS NOT NULL THEN PERFORM add_to_order_tally(OLD, -1); END IF;
  IF NEW."placedAt" IS NOT NULL THEN PERFORM add_to_order_tally(NEW, 1); END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "Order_tallied" AFTER INSERT OR DELETE OR UPDATE OF "teamId", status, "dispatchStatus", "placedAt" ON "Order"
  FOR EACH ROW EXECUTE FUNCTION tally_order();

CREATE FUNCTION add_to_style_tally(of_style text, change bigint) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "StyleTally" SET count = count + change
  WHERE id = (SELECT id FROM "StyleTally" WHERE style = of_style LIMIT 1 FOR UPDATE SKIP LOCKED);
  IF NOT FOUND THEN INSERT INTO "StyleTally" (style, count) VALUES (of_style, change); END IF;
END $$;

-- Once a statement, because an import writes thousands of beers at a time.
CREATE FUNCTION tally_styles() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    PERFORM add_to_style_tally(coalesce(style, ''), sum(change)) FROM (
      SELECT style, 1 AS change FROM new_beers WHERE "showPublic" UNION ALL SELECT style, -1 FROM old_beers WHERE "showPublic"
    ) changes GROUP BY style HAVING sum(change) <> 0;
  ELSIF TG_OP = 'INSERT' THEN
    PERFORM add_to_style_tally(coalesce(style, ''), count(*)) FROM new_beers WHERE "showPublic" GROUP BY style;
  ELSE
    PERFORM add_to_style_tally(coalesce(style, ''), -count(*)) FROM old_beers WHERE "showPublic" GROUP BY style;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "Beer_tallied_when_added" AFTER INSERT ON "Beer" REFERENCING NEW TABLE AS new_beers
  FOR EACH STATEMENT EXECUTE FUNCTION tally_styles();
CREATE TRIGGER "Beer_tallied_when_changed" AFTER UPDATE ON "Beer" REFERENCING OLD TABLE AS old_beers NEW TABLE AS new_beers
  FOR EACH STATEMENT EXECUTE FUNCTION tally_styles();
CREATE TRIGGER "Beer_tallied_when_deleted" AFTER DELETE ON "Beer" REFERENCING OLD TABLE AS old_beers
  FOR EACH STATEMENT EXECUTE FUNCTION tally_styles();

-- Whoever writes these tables holds the order's lock already.
CREATE FUNCTION mark_order_adjusted() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_TABLE_NAME = 'Payment' THEN
    UPDATE "Order" SET "isAdjusted" = true WHERE id = NEW."orderId" AND "totalMinor" <> NEW."capturedMinor";
  ELSE
    UPDATE "Order" SET "isAdjusted" = true WHERE id = NEW."orderId" AND NOT "isAdjusted";
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "Refund_adjusts_order" AFTER INSERT ON "Refund" FOR EACH ROW EXECUTE FUNCTION mark_order_adjusted();
CREATE TRIGGER "Dispute_adjusts_order" AFTER INSERT ON "Dispute" FOR EACH ROW EXECUTE FUNCTION mark_order_adjusted();
CREATE TRIGGER "Payment_adjusts_order" AFTER UPDATE OF "capturedMinor" ON "Payment"
  FOR EACH ROW WHEN (NEW."capturedMinor" <> OLD."capturedMinor") EXECUTE FUNCTION mark_order_adjusted();

INSERT INTO "OrderTally" ("teamId", status, "dispatchStatus", count)
SELECT "teamId", status, "dispatchStatus", count(*) FROM "Order" WHERE "placedAt" IS NOT NULL GROUP BY 1, 2, 3;

INSERT INTO "StyleTally" (style, count) SELECT coalesce(style, ''), count(*) FROM "Beer" WHERE "showPublic" GROUP BY 1;

UPDATE "Order" o SET "isAdjusted" = true FROM "Payment" p WHERE p."orderId" = o.id AND (
  p."capturedMinor" NOT IN (0, o."totalMinor") OR o.id IN (SELECT "orderId" FROM "Refund" UNION SELECT "orderId" FROM "Dispute")
);

UPDATE "Client" c SET ("lastOrderAt", "usualGapDays") = (
  SELECT max(latest), CASE WHEN count(*) >= 3 THEN
    ceil(percentile_cont(0.5) WITHIN GROUP (ORDER BY gap) FILTER (WHERE recency <= 10))::int
  END
  FROM (
    SELECT latest, day - lead(day) OVER newest AS gap, row_number() OVER newest AS recency FROM (
      SELECT (o."placedAt" AT TIME ZONE t."timeZone")::date AS day, max(o."placedAt") AS latest FROM "Order" o
      WHERE o."teamId" = c."teamId" AND o."buyerId" = c."buyerId" AND o."placedAt" IS NOT NULL GROUP BY 1
    ) days WINDOW newest AS (ORDER BY day DESC)
  ) gaps
)
FROM "Team" t WHERE t.id = c."teamId";
