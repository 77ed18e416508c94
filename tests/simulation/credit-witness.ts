// Whether a limit was passed depends on the moment, and later receipts hide it. So a trigger that exists only in the
// simulation looks as each order commits. It has its own lock and its own sums, and so does not rely on the product's.
import assert from 'node:assert/strict';
import { db } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

const STATEMENTS = [
  `CREATE TABLE "CreditTaken" (
    number int, "exposureMinor" bigint, "limitMinor" int, "isOnStop" boolean, "isOverridden" boolean
  )`,
  // The clock can jump while an order is being placed, so an invoice counts as a stop only a day after it does in the product.
  `CREATE FUNCTION witness_credit() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended('witness' || NEW."clientId", 0));
    INSERT INTO "CreditTaken" SELECT NEW.number,
      (SELECT coalesce(sum("amountMinor"), 0) FROM "AccountEntry" WHERE "clientId" = c.id) + (
        SELECT coalesce(sum("totalMinor"), 0) FROM "Order" o
        WHERE "clientId" = c.id AND "paymentMethod" = 'account' AND status <> 'cancelled'
          AND NOT EXISTS (SELECT FROM "AccountEntry" WHERE "orderId" = o.id AND kind = 'invoice')
      ),
      c."creditLimitMinor",
      c."stoppedAt" IS NOT NULL OR 0 < (
        SELECT coalesce(sum("openMinor"), 0) FROM "AccountEntry"
        WHERE "clientId" = c.id AND ("openMinor" < 0 OR "dueDate"::date < events.today - t."stopAfterDays")
      ),
      events."isOverridden"
    FROM "Client" c JOIN "Team" t ON t.id = c."teamId", LATERAL (
      SELECT (min(at) AT TIME ZONE t."timeZone")::date AS today, count(*) FILTER (WHERE type = 'credit_overridden') > 0 AS "isOverridden"
      FROM "OrderEvent" WHERE "orderId" = NEW.id AND xmin = pg_current_xact_id()::xid
    ) AS events WHERE c.id = NEW."clientId";
    RETURN NULL;
  END $$`,
  `CREATE CONSTRAINT TRIGGER witness_placing AFTER INSERT ON "Order" INITIALLY DEFERRED FOR EACH ROW
    WHEN (NEW."paymentMethod" = 'account') EXECUTE FUNCTION witness_credit()`,
  `CREATE CONSTRAINT TRIGGER witness_raising AFTER UPDATE ON "Order" INITIALLY DEFERRED FOR EACH ROW
    WHEN (NEW."paymentMethod" = 'account' AND (NEW."totalMinor" > OLD."totalMinor" OR OLD.status = 'review' AND NEW.status = 'accepted'))
    EXECUTE FUNCTION witness_credit()`,
];

const isPast = Prisma.sql`("exposureMinor" > "limitMinor" OR "isOnStop")`;

export async function witnessCredit() {
  for (const statement of STATEMENTS) await db().$executeRawUnsafe(statement);
}

/** Gives how often an order was placed, accepted or raised, and how many of those took an override. */
export async function auditCredit() {
  const wrong = await db().$queryRaw`
    SELECT * FROM "CreditTaken" WHERE ${isPast} AND NOT "isOverridden"`;
  assert.deepEqual(wrong, [], 'no limit or stop was passed without an override');
  const [counts] = await db().$queryRaw`
    SELECT count(*)::int AS checks, count(*) FILTER (WHERE ${isPast})::int AS overrides FROM "CreditTaken"`;
  return counts;
}
