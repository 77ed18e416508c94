-- AlterTable
ALTER TABLE "RunStop" DROP COLUMN "contactPhone";

-- An order can be cancelled, moved or delivered from many places, and none of them need know that it is on a run.
CREATE FUNCTION moved_to(day text) RETURNS text LANGUAGE sql STABLE
RETURN coalesce('It has moved to ' || to_char(day::date, 'Dy FMDD Mon YYYY') || '.', 'It no longer has a day.');

CREATE FUNCTION close_stop_of_order() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  stop record;
  why text;
BEGIN
  SELECT s.id, s.kind, r.date INTO stop FROM "RunStop" s JOIN "Run" r ON r.id = s."runId"
  WHERE s."orderId" = NEW.id AND s.status = 'pending';
  IF NOT FOUND THEN RETURN NULL; END IF;

  IF NEW.status = 'cancelled' THEN
    why := 'The order was cancelled.';
  ELSIF NEW."dispatchStatus" = 'cancelled' THEN
    why := 'Nothing is left to deliver.';
  ELSIF NEW."deliveredAt" IS NOT NULL OR NEW."receivedAt" IS NOT NULL THEN
    IF NOT EXISTS (SELECT FROM "RunStop" WHERE "orderId" = NEW.id AND status = 'done') THEN
      UPDATE "RunStop" SET status = 'done', "closedAt" = coalesce(NEW."deliveredAt", NEW."receivedAt") WHERE id = stop.id AND status = 'pending';
      RETURN NULL;
    END IF;
    why := 'It was delivered on an earlier try.';
  ELSIF stop.kind = 'order' AND NEW."deliveryDate" IS DISTINCT FROM OLD."deliveryDate"
    AND NEW."deliveryDate" IS DISTINCT FROM stop.date THEN
    why := moved_to(NEW."deliveryDate");
  ELSE
    RETURN NULL;
  END IF;
  UPDATE "RunStop" SET status = 'removed', reason = why, "closedAt" = now() WHERE id = stop.id AND status = 'pending';
  RETURN NULL;
END $$;

CREATE TRIGGER "Order_closes_stop" AFTER UPDATE OF status, "dispatchStatus", "receivedAt", "deliveryDate" ON "Order"
FOR EACH ROW WHEN (OLD."soldAt" IS NOT NULL) EXECUTE FUNCTION close_stop_of_order();

CREATE FUNCTION close_stops_of_group_order() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."groupClaimStatus" = 'completed' THEN
    IF EXISTS (SELECT FROM "RunStop" WHERE "groupOrderId" = NEW.id AND status = 'done') THEN
      UPDATE "RunStop" SET status = 'removed', reason = 'It was delivered on an earlier try.', "closedAt" = now()
      WHERE "groupOrderId" = NEW.id AND status = 'pending';
    ELSE
      UPDATE "RunStop" SET status = 'done', "closedAt" = coalesce(NEW."closedAt", now())
      WHERE "groupOrderId" = NEW.id AND status = 'pending';
    END IF;
  ELSIF NEW."groupClaimStatus" = 'cancelled' OR NEW."hubTeamId" IS DISTINCT FROM OLD."hubTeamId" THEN
    UPDATE "RunStop" SET status = 'removed', "closedAt" = now(), reason = CASE
      WHEN NEW."groupClaimStatus" = 'cancelled' THEN 'The group order was cancelled.' ELSE 'Its hub has changed.' END
    WHERE status = 'pending'
      AND ("groupOrderId" = NEW.id OR "orderId" = ANY(ARRAY(SELECT id FROM "Order" WHERE "groupOrderId" = NEW.id)));
  ELSIF NEW."deliveryDate" <> OLD."deliveryDate" THEN
    UPDATE "RunStop" s SET status = 'removed', "closedAt" = now(), reason = moved_to(NEW."deliveryDate") FROM "Run" r
    WHERE r.id = s."runId" AND r.date <> NEW."deliveryDate" AND s."groupOrderId" = NEW.id AND s.status = 'pending';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "GroupOrder_closes_stops" AFTER UPDATE OF "groupClaimStatus", "hubTeamId", "deliveryDate" ON "GroupOrder"
FOR EACH ROW EXECUTE FUNCTION close_stops_of_group_order();
