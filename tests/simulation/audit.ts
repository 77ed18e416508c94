import assert from 'node:assert/strict';
import { db } from '#lib/core/db.ts';
import { auditAccounts } from './audit-accounts.ts';
import { auditSharedDeliveries } from './delivery-terms.ts';
import { feeOn, OPENING_STOCK, sum, totalOf } from './model.ts';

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
  for (const { teamId, accountId, team, paidOutMinor } of model.breweries) {
    const booked = books.find((row) => row.teamId === teamId)?._sum.breweryMinor ?? 0;
    const receivedMinor = (await world.balance(accountId)) + paidOutMinor;
    assert.equal(booked, receivedMinor, `the ledger of ${team.name} equals its Stripe balance and its payouts`);
  }
  const { _sum: costs } = await db().payment.aggregate({ _sum: { stripeFeeMinor: true } });
  assert.equal(
    sum(books, (row) => row._sum.platformMinor) - (costs.stripeFeeMinor ?? 0),
    await world.balance(),
    "the ledger, less Stripe's card fees, equals the platform's Stripe balance",
  );
}

/** What has been taken from the brewery for a refund that has not been sent. */
function collectedFor(refund, actions) {
  const direction = { reversal: 1, fee_refund: -1, transfer: -1 };
  const done = actions.filter(({ causeId, status }) => causeId === refund.id && status === 'done');
  return sum(done, ({ kind, amountMinor }) => direction[kind] * amountMinor);
}

const isWaiting = (refund) => refund.waitingFor === 'brewery_funds';

const paymentsWhere = (where) =>
  db().payment.findMany({
    where,
    include: {
      refunds: true,
      disputes: true,
      actions: true,
      ledgerEntries: true,
      order: true,
      invoicePayment: { include: { entries: true } },
    },
  });

async function auditDebts(world, model) {
  for (const { teamId, accountId, team, limitMinor } of model.breweries) {
    const payments = await paymentsWhere({
      teamId,
      OR: [{ owedMinor: { gt: 0 } }, { refunds: { some: { status: 'requested' } } }],
    });
    const balanceMinor = await world.balance(accountId);
    const owedMinor = sum(payments, (payment) => payment.owedMinor);
    const say = (claim) => `${team.name} ${claim}: ${payments.map((payment) => historyOf({ payment })).join('; ')}`;
    // A refund that is pending with its reversal still to come is owed, but must be left alone.
    const isCollectable = ({ refunds }) => refunds.every(({ status }) => status !== 'pending');
    assert.ok(
      balanceMinor <= 0 || !payments.every(isCollectable) || payments.length === 0,
      say('owes nothing that it could pay'),
    );

    // Lost disputes, failed refunds and reversals that Stripe skipped are owed whatever the limit, as is a returned fee.
    const advanced = payments.filter(
      ({ refunds, disputes, actions }) =>
        disputes.length === 0 &&
        refunds.every(({ status }) => status !== 'failed') &&
        !actions.some(({ reverseTransfer, status }) => reverseTransfer && status === 'done'),
    );
    const advancedMinor = sum(advanced, (one) => Math.max(0, one.owedMinor - sum(one.refunds, (r) => r.feeShareMinor)));
    assert.ok(advancedMinor <= limitMinor, say('was advanced no more than its limit'));

    const headroomMinor = Math.max(0, limitMinor - owedMinor + Math.min(0, balanceMinor));
    for (const { refunds, actions } of payments) {
      for (const refund of refunds.filter(({ status }) => status === 'requested')) {
        const missingMinor = refund.amountMinor - refund.feeShareMinor - collectedFor(refund, actions);
        assert.ok(
          isWaiting(refund) && missingMinor > headroomMinor,
          say('has no refund waiting that there is room for'),
        );
      }
    }
  }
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
        (SELECT coalesce(sum(p."hubShareMinor"), 0)::int FROM "Order" o JOIN "Payment" p ON p."orderId" = o.id WHERE o."groupOrderId" = g.id AND o.status = 'paid' AND o."cancelReason" IS NULL) AS due,
        ARRAY(SELECT e."amountMinor" FROM "Order" o JOIN "LedgerEntry" e ON e."paymentId" = o.id WHERE o."groupOrderId" = g.id AND e.kind = 'hub_payout' AND e."teamId" IS NOT DISTINCT FROM coalesce(g."hubTeamId", e."teamId")) AS paid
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

function keptOf({ capturedMinor, refundedMinor, disputes }) {
  const lostMinor = sum(disputes, (one) => (one.outcome === 'lost' ? one.amountMinor : 0));
  return Math.max(0, capturedMinor - refundedMinor - lostMinor);
}

/** By the audit its half hour is over, so it is either paid or given up. */
function auditInvoicePayment({ payment, paidAt, cancelReason, entries }, known, intent, say) {
  assert.equal(payment.capturedMinor, intent.amount_received, say('knows what was captured'));
  if (!paidAt) {
    assert.ok(
      cancelReason && ['canceled', 'succeeded'].includes(intent.status),
      say(`was given up, and is ${intent.status}`),
    );
    return assert.deepEqual(entries, [], say('paid no invoice'));
  }
  assert.equal(intent.amount_received, known.totalMinor, say('was charged what the payer was shown'));
  assert.equal(intent.application_fee_amount, feeOn(known.totalMinor), say('paid its fee once'));
  const receipts = entries.filter(({ kind }) => kind === 'receipt').map(({ amountMinor }) => -amountMinor);
  assert.deepEqual(receipts, [known.totalMinor], say('is one receipt, in full'));
  assert.equal(
    sum(entries, (entry) => -entry.amountMinor),
    keptOf(payment),
    say('leaves on the account what was not given back'),
  );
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
    if (status !== 'failed' && status !== 'requested')
      assert.equal(
        standing.find((refund) => refund.id === stripeRefundId)?.amount,
        amountMinor,
        say('has its refunds at Stripe'),
      );
  }
}

function auditOutcome(order, intent, problems, say) {
  const { capturedMinor, hubShareMinor, owedMinor, calledOff, ledgerEntries } = order.payment;
  const waiting = order.payment.refunds.filter(isWaiting);
  if (capturedMinor === 0) return assert.deepEqual(ledgerEntries, [], say('moved no money'));
  const keptMinor = keptOf(order.payment);
  const isListed = problems.some(
    ({ orderId, invoicePaymentId, kind }) => (orderId ?? invoicePaymentId) === order.id && kind === 'money_owed',
  );
  assert.ok(
    keptMinor - sum(waiting, (refund) => refund.amountMinor) <= (calledOff ? 0 : order.totalMinor) || isListed,
    say('gave back what should not have been taken, or is waiting to, or is listed'),
  );
  const feeMinor = intent.application_fee_amount - hubShareMinor;
  const fairMinor = keptMinor - (feeMinor * keptMinor) / capturedMinor - (calledOff ? 0 : hubShareMinor);
  const bookedMinor = sum(ledgerEntries, (entry) => (entry.kind === 'hub_payout' ? 0 : entry.breweryMinor));
  const netMinor = bookedMinor - owedMinor + sum(waiting, (refund) => collectedFor(refund, order.payment.actions));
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
  await auditDebts(world, model);
  await auditStock();
  await auditHubs();
  await auditAccounts(model);
  await auditSharedDeliveries(model);
  const [{ deadlocks }] = await db()
    .$queryRaw`SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()`;
  assert.equal(deadlocks, 0, 'locks are taken in one order');
  const intents = await newerThan(world.stripe.paymentIntents, since.intent);
  const refunds = await newerThan(world.stripe.refunds, since.refund);
  const refundsOf = Map.groupBy(refunds, (refund) => refund.payment_intent);
  for (let start = 0; start < intents.length; start += 500) {
    const batch = intents.slice(start, start + 500);
    const paymentIdOf = ({ metadata }) => metadata.orderId ?? metadata.invoicePaymentId;
    const payments = await paymentsWhere({ id: { in: batch.map(paymentIdOf) } });
    for (const intent of batch) {
      const payment = payments.find(({ id }) => id === paymentIdOf(intent));
      const owner = { ...(payment.order ?? payment.invoicePayment), payment };
      const say = (claim) =>
        `${payment.order ? 'order' : 'card payment'} ${owner.number} ${claim}: ${historyOf(owner)}`;
      if (payment.paymentIntentId !== intent.id) {
        assert.equal(intent.status, 'requires_payment_method', say('has no money on a spare intent'));
        continue;
      }
      const known = model.orders.get(owner.id) ?? model.invoicePayments.get(owner.id);
      (payment.order ? auditCapture : auditInvoicePayment)(owner, known, intent, say);
      auditRefunds(owner, known, refundsOf.get(intent.id) ?? [], say);
      auditOutcome(owner, intent, problems, say);
    }
  }
  return { intent: intents[0]?.id ?? since.intent, refund: refunds[0]?.id ?? since.refund };
}
