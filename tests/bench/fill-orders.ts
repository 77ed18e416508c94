// Two years of past orders, written straight into the database: the API would take hours to place them.
import { updateOrderFrequencySql } from '#lib/orders/order-frequency.ts';
import { Prisma } from '#prisma/client/client.ts';

const CLIENTS_A_BREWERY = 200;
const ORDERS_A_CLIENT = 50;

/** Ids that rise with `n`, as the product's own do. Each table has its own `kind`. */
const idOf = (kind: number, n: string) => `('00000000-0000-7000-800${kind}-' || lpad(to_hex(${n}), 12, '0'))::uuid`;

/** Every tenth order is brewery 0's. One in 20 was turned down and one in 47 partly refunded; the newest are still open. */
const plan = ({ orders, breweries, buyers }) => `
  CREATE TEMP TABLE past AS
  SELECT i, ${idOf(1, 'i')} AS id, brewery.id AS team, brewery."stripeAccountId" AS account, buyer,
    ${idOf(2, 'buyer')} AS "buyerId", ${idOf(4, `brewery.n::bigint * ${buyers} + buyer`)} AS "clientId", at, status, status = 'paid' AS paid,
    CASE WHEN status = 'paid' AND i % 47 = 0 THEN 1200 ELSE 0 END AS refunded,
    (CASE WHEN status = 'paid' AND at < now() - interval '4 days' THEN 'delivered' ELSE 'waiting' END)::"DispatchStatus" AS dispatch,
    variants[1 + i / 10 % (cardinality(variants) - 2) : 3 + i / 10 % (cardinality(variants) - 2)] AS variants
  FROM generate_series(1, ${orders}) i
  JOIN brewery ON brewery.n = CASE WHEN i % 10 = 0 THEN 0 ELSE 1 + i % ${breweries - 1} END
  JOIN (SELECT "teamId", array_agg(v.id) AS variants FROM "Variant" v JOIN "Beer" b ON b.id = "beerId" GROUP BY 1) sold
    ON sold."teamId" = brewery.id,
  LATERAL (
    SELECT now() - interval '730 days' * (1 - i::float8 / ${orders}) AS at,
      (brewery.n * 37 + abs(hashint4(i)) % CASE brewery.n WHEN 0 THEN ${orders / 10 / ORDERS_A_CLIENT} ELSE ${CLIENTS_A_BREWERY} END) % ${buyers} AS buyer
  ) placed,
  LATERAL (
    SELECT (CASE WHEN at > now() - interval '1 day' THEN 'review' WHEN i / 10 % 20 = 0 THEN 'cancelled' ELSE 'paid' END)::"OrderStatus" AS status
  ) outcome
  ORDER BY i`;

const buyersOf = (buyers: number) => `
  INSERT INTO "User" (id, email, name, "passwordHash")
  SELECT ${idOf(2, 'n')}, 'buyer' || n || '@bench.example', 'Buyer ' || n, (SELECT "passwordHash" FROM "User" WHERE email = 'owner0@bench.example')
  FROM generate_series(0, ${buyers - 1}) n;
  INSERT INTO "Cart" (id, "userId") SELECT id, id FROM "User" WHERE email LIKE 'buyer%@bench.example'`;

// Each has three lines of £100, with 20% VAT and a fee of 2% + £10.
const ORDERS = `
  INSERT INTO "Checkout" (id, "cartId", "buyerId", "detailsHash", "createdAt", "payBy") SELECT id, "buyerId", "buyerId", md5(i::text), at, at FROM past;
  INSERT INTO "Order" (id, "checkoutId", "teamId", "clientId", "buyerId", status, "dispatchStatus", "cancelReason", "businessName",
    "deliveryAddress", "beerNames", "subtotalMinor", "deliveryMinor", "deliveryVatRateBps", "vatMinor", "totalMinor",
    "feePercentBps", "feeFixedMinor", "feeMinor", "createdAt", "placedAt", "acceptBy", "paidAt", "dispatchedAt", "deliveredAt", "isAdjusted")
  SELECT id, id, team, "clientId", "buyerId", status, dispatch, CASE status WHEN 'cancelled' THEN 'rejected'::"CancelReason" END, 'The Crown ' || buyer,
    '{"line1": "1 High Street", "city": "Leeds", "postcode": "LS1 4AP"}', E'Heron Pale 0\\nHeron Pale 1\\nHeron Pale 2', 30000, 0, 2000, 6000, 36000,
    200, 1000, 1720, at, at, at + interval '6 days', CASE WHEN paid THEN at + interval '2 hours' END,
    CASE dispatch WHEN 'delivered' THEN at + interval '2 days' END, CASE dispatch WHEN 'delivered' THEN at + interval '3 days' END, refunded > 0
  FROM past;
  INSERT INTO "OrderTally" ("teamId", status, "dispatchStatus", count) SELECT team, status, dispatch, count(*) FROM past GROUP BY 1, 2, 3`;

const LINES = `
  INSERT INTO "OrderLine" (id, "orderId", "variantId", position, "beerName", format, "unitPriceMinor", "vatRateBps",
    "orderedQuantity", quantity, "netMinor", "vatMinor", "committedQuantity", "containerType", "packSize", "volumeMl", "isReturnable")
  SELECT ${idOf(3, 'i * 3 + k')}, id, variants[k + 1], k, 'Heron Pale ' || k, '30 L keg', 5000, 2000, 2, 2, 10000, 2000, 0,
    'keg', 1, 30000, true
  FROM past, generate_series(0, 2) k`;

const TIMELINES = `
  INSERT INTO "OrderEvent" ("orderId", type, message, at)
  SELECT id, type, message, at + step * interval '1 hour' FROM past, LATERAL (VALUES
    (0, true, 'placed', 'Order placed. £360.00 is held on the card.'),
    (1, status = 'cancelled', 'cancelled', 'Turned down by the brewery.'),
    (1, paid, 'accepted', 'Accepted by the brewery.'),
    (2, paid, 'paid', '£360.00 was taken from the card.'),
    (48, dispatch = 'delivered', 'dispatched', 'Dispatched.'),
    (72, dispatch = 'delivered', 'delivered', 'Delivered.')
  ) event (step, happened, type, message) WHERE happened`;

// The stand-in has never heard of these, so the open ones name no PaymentIntent and reconciliation passes over them.
const PAYMENTS = `
  INSERT INTO "Payment" (id, "orderId", "teamId", "amountMinor", destination, "paymentIntentId", "chargeId", state, card, "capturedMinor", "feeMinor", "refundedMinor")
  SELECT id, id, team, 36000, account, CASE WHEN status <> 'review' THEN 'pi_past' || i END, 'ch_past' || i,
    (CASE status WHEN 'paid' THEN 'captured' WHEN 'review' THEN 'held' ELSE 'released' END)::"PaymentState", 'visa 4242',
    36000 * paid::int, 1720 * paid::int, refunded
  FROM past;
  INSERT INTO "PaymentAction" (id, "paymentId", kind, status, "amountMinor", target, tries, "createdAt", "finishedAt")
  SELECT id, id, (CASE WHEN paid THEN 'capture' ELSE 'cancel' END)::"ActionKind", 'done', 36000 * paid::int, 'pi_past' || i, 1, at, at
  FROM past WHERE status <> 'review';
  INSERT INTO "Refund" (id, "orderId", "paymentId", origin, status, "amountMinor", "stripeRefundId", "createdAt")
  SELECT id, id, id, 'brewery', 'succeeded', refunded, 're_past' || i, at FROM past WHERE refunded > 0`;

const CLIENTS = `
  INSERT INTO "Client" (id, "teamId", name, "isNamedByBrewery", "createdAt")
  SELECT "clientId", team, 'The Crown ' || buyer, false, min(at) FROM past GROUP BY "clientId", team, buyer;
  INSERT INTO "ClientLogin" ("userId", "teamId", "clientId", "createdAt") SELECT "buyerId", team, "clientId", min(at) FROM past GROUP BY 1, 2, 3;
  INSERT INTO "ClientSite" (id, "clientId", address)
  SELECT id, id, '{"line1": "1 High Street", "city": "Leeds", "postcode": "LS1 4AP"}' FROM "Client"`;

const BIG_TABLES = ['Order', 'OrderLine', 'OrderEvent', 'Checkout', 'Payment', 'PaymentAction'];
const INDEXES = `
  SELECT indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS definition FROM pg_index
  JOIN pg_class ON pg_class.oid = indrelid WHERE NOT indisprimary AND relname = ANY($1)`;

export async function fillOrders(sql, size) {
  await sql.query(`SET work_mem = '256MB'; SET maintenance_work_mem = '512MB'`);
  await sql.query(plan(size));
  await sql.query('ANALYZE past');
  // The rows agree by construction. Foreign keys, triggers and indexes, row by row, would take far longer than the writing.
  const { rows: indexes } = await sql.query(INDEXES, [BIG_TABLES]);
  await sql.query('BEGIN; SET LOCAL session_replication_role = replica');
  for (const { name } of indexes) await sql.query(`DROP INDEX ${name}`);
  for (const statement of [buyersOf(size.buyers), ORDERS, LINES, TIMELINES, PAYMENTS, CLIENTS])
    await sql.query(statement);
  for (const { definition } of indexes) await sql.query(definition);
  await sql.query('COMMIT');
  await sql.query('VACUUM ANALYZE "Order", "Client", "ClientLogin", "ClientSite"');
  await sql.query(updateOrderFrequencySql(Prisma.sql`true`));
}
