import assert from 'node:assert/strict';
import { db } from '#lib/core/db.ts';
import { feeOn, OPENING_STOCK, totalOf } from './model.ts';

const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);

function historyOf({ payment: { actions, refunds, disputes } }) {
  const rows = [...actions, ...refunds, ...disputes].sort((a, b) => a.id.localeCompare(b.id));
  return rows.map((row) => `${row.kind ?? row.origin ?? 'dispute'} ${row.amountMinor} ${row.status}`).join(', ');
}

/** Everything in one of Stripe's lists that is newer than the object `since`. */
async function newerThan(resource, since) {
  const objects = [];
  for await (const object of resource.list({ limit: 100 })) {
    if (object.id === since) break;
    objects.push(object);
  }
  return objects;
}

async function auditBalances(world, model) {
  const books = await db().ledgerEntry.groupBy({ by: 'teamId', _sum: { breweryMinor: true, platformMinor: true } });
  for (const { teamId, accountId, team } of model.breweries) {
    const booked = books.find((row) => row.teamId === teamId)?._sum.breweryMinor ?? 0;
    assert.equal(booked, await world.balance(accountId), `the ledger of ${team.name} equals its Stripe balance`);
  }
  const { _sum: costs } = await db().payment.aggregate({ _sum: { stripeFeeMinor: true } });
  assert.equal(
    sum(books, (row) => row._sum.platformMinor) - (costs.stripeFeeMinor ?? 0),
    await world.balance(),
    "the ledger, less Stripe's card fees, equals the platform's Stripe balance",
  );
}

// Every refund of goods in the simulation restocks, so what has left the count is what was shipped and not returned.
async function auditStock() {
  const wrong = await db().$queryRaw`
    SELECT * FROM (
      SELECT v.id, v.stock, v.committed,
        (${OPENING_STOCK} - coalesce(sum(l.quantity - l."returnedQuantity") FILTER (WHERE o."dispatchStatus" IN ('dispatched', 'delivered')), 0))::int AS "dueStock",
        coalesce(sum(l.quantity - l."returnedQuantity") FILTER (WHERE o."dispatchStatus" = 'waiting' AND o.status <> 'cancelled'), 0)::int AS "dueCommitted"
      FROM "Variant" v LEFT JOIN "OrderLine" l ON l."variantId" = v.id LEFT JOIN "Order" o ON o.id = l."orderId" GROUP BY v.id
    ) AS counted WHERE stock <> "dueStock" OR committed <> "dueCommitted"`;
  assert.deepEqual(wrong, [], 'stock adds up');
}

async function auditHubs() {
  const wrong = await db().$queryRaw`
    SELECT * FROM (
      SELECT g.id, g."groupClaimStatus"::text AS status,
        (SELECT coalesce(sum(p."hubShareMinor"), 0)::int FROM "Order" o JOIN "Payment" p ON p."orderId" = o.id WHERE o."groupOrderId" = g.id AND o.status = 'paid') AS due,
        ARRAY(SELECT e."amountMinor" FROM "Order" o JOIN "LedgerEntry" e ON e."orderId" = o.id WHERE o."groupOrderId" = g.id AND e.kind = 'hub_payout' AND e."teamId" IS NOT DISTINCT FROM coalesce(g."hubTeamId", e."teamId")) AS paid
      FROM "GroupOrder" g
    ) AS hubs WHERE paid <> CASE WHEN status = 'completed' THEN ARRAY[due] ELSE '{}' END`;
  assert.deepEqual(wrong, [], 'a hub is paid what the buyer paid for delivery, once, and only on completion');
}

function auditCapture(order, known, intent, say) {
  const capturedMinor = intent.amount_received;
  const expected = {
    pending: ['requires_payment_method', 'requires_action'],
    review: ['requires_capture'],
    paid: ['succeeded'],
    cancelled: ['canceled', 'succeeded'],
  };
  assert.ok(
    expected[order.status]?.includes(intent.status),
    say(`is ${order.status} while Stripe shows ${intent.status}`),
  );
  assert.equal(order.payment.capturedMinor, capturedMinor, say('knows what was captured'));
  assert.equal(intent.amount, totalOf(known), say('was held for its price'));
  if (known.turnedDown) assert.equal(order.status, 'cancelled', say('stays turned down'));
  if (capturedMinor === 0 || known.mayBeCapturedAtStripe) return;
  // An accept is refused, though its capture went through, only when the order was called off in that moment.
  if (!known.acceptedMinor && order.payment.calledOff) return;
  assert.equal(capturedMinor, known.acceptedMinor, say('was captured for what was accepted'));
  assert.equal(intent.application_fee_amount, feeOn(capturedMinor) + order.payment.hubShareMinor, say('paid its fee'));
}

function auditRefunds(order, known, refunds, say) {
  const actionIds = refunds.map((refund) => refund.metadata.actionId).filter(Boolean);
  assert.equal(new Set(actionIds).size, actionIds.length, say('had no refund made twice'));
  const standing = refunds.filter((refund) => refund.status !== 'failed');
  assert.equal(
    order.payment.refundedMinor,
    sum(standing, (refund) => refund.amount),
    say('knows what was refunded'),
  );
  for (const { id, origin, status, amountMinor, stripeRefundId } of order.payment.refunds) {
    if (origin === 'brewery' && status !== 'failed')
      assert.equal(amountMinor, known.refunds.get(id), say('has only the refunds that were asked for'));
    if (status !== 'failed')
      assert.equal(
        standing.find((refund) => refund.id === stripeRefundId)?.amount,
        amountMinor,
        say('has its refunds at Stripe'),
      );
  }
}

function auditOutcome(order, intent, problems, say) {
  const { capturedMinor, refundedMinor, hubShareMinor, calledOff, disputes, ledgerEntries } = order.payment;
  if (capturedMinor === 0) return assert.deepEqual(ledgerEntries, [], say('moved no money'));
  const goneMinor = Math.min(
    capturedMinor,
    refundedMinor + sum(disputes, (one) => (one.outcome === 'lost' ? one.amountMinor : 0)),
  );
  const keptMinor = capturedMinor - goneMinor;
  const isListed = problems.some(({ orderId, kind }) => orderId === order.id && kind === 'money_owed');
  assert.ok(
    keptMinor <= (calledOff ? 0 : order.totalMinor) || isListed,
    say('gave back what should not have been taken, or is listed'),
  );
  const feeMinor = intent.application_fee_amount - hubShareMinor;
  const fairMinor = keptMinor - (feeMinor * keptMinor) / capturedMinor - (calledOff ? 0 : hubShareMinor);
  const netMinor = sum(ledgerEntries, (entry) => (entry.kind === 'hub_payout' ? 0 : entry.breweryMinor));
  // Each refund's share of the fee is rounded to a penny.
  assert.ok(
    Math.abs(netMinor - fairMinor) <= order.payment.refunds.length + 0.5,
    say(`left its brewery ${netMinor}, not ${fairMinor}`),
  );
}

/** Checks the whole of the books, and each order whose intent is newer than `since`. Gives where the next audit starts. */
export async function audit(world, model, problems, since = {}) {
  assert.deepEqual(
    problems.filter(({ kind }) => kind !== 'money_owed' && kind !== 'overdue_delivery'),
    [],
    'reconciliation repaired everything',
  );
  await auditBalances(world, model);
  await auditStock();
  await auditHubs();
  const [{ deadlocks }] = await db()
    .$queryRaw`SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()`;
  assert.equal(deadlocks, 0, 'locks are taken in one order');
  const intents = await newerThan(world.stripe.paymentIntents, since.intent);
  const refunds = await newerThan(world.stripe.refunds, since.refund);
  const refundsOf = Map.groupBy(refunds, (refund) => refund.payment_intent);
  for (let start = 0; start < intents.length; start += 500) {
    const batch = intents.slice(start, start + 500);
    const orders = await db().order.findMany({
      where: { id: { in: batch.map((intent) => intent.metadata.orderId) } },
      include: { payment: { include: { refunds: true, disputes: true, actions: true, ledgerEntries: true } } },
    });
    for (const intent of batch) {
      const order = orders.find(({ id }) => id === intent.metadata.orderId);
      const say = (claim) => `order ${order.number} ${claim}: ${historyOf(order)}`;
      if (order.payment.paymentIntentId !== intent.id) {
        assert.equal(intent.status, 'requires_payment_method', say('has no money on a spare intent'));
        continue;
      }
      const known = model.orders.get(order.id);
      auditCapture(order, known, intent, say);
      auditRefunds(order, known, refundsOf.get(intent.id) ?? [], say);
      auditOutcome(order, intent, problems, say);
    }
  }
  return { intent: intents[0]?.id ?? since.intent, refund: refunds[0]?.id ?? since.refund };
}
