import fc from 'fast-check';
import { db } from '#lib/core/db.ts';
import { ACCOUNT_STEPS } from './account-steps.ts';
import { audit } from './audit.ts';
import { auditCredit, witnessCredit } from './credit-witness.ts';
import { count, newModel } from './model.ts';
import { PAY_LINK_STEPS } from './pay-link-steps.ts';
import { CARD_STEPS, KILL } from './steps.ts';
import { startWorld } from './world.ts';

/** How many steps run at once. */
const LANES = 10;
/** In rounds. Between these, an order from an earlier round is not looked at again, though empties can refund it. */
const FULL_AUDIT_EVERY = 5;

const STEPS = { ...CARD_STEPS, ...ACCOUNT_STEPS, ...PAY_LINK_STEPS };

const step = fc.record({
  name: fc.oneof(...Object.entries(STEPS).map(([name, [weight]]) => ({ weight, arbitrary: fc.constant(name) }))),
  dice: fc.array(fc.nat(999_999), { minLength: 40, maxLength: 40 }),
});

const roundOf = (steps: number, kills: number) =>
  fc.record({
    steps: fc.array(step, { minLength: steps, maxLength: steps }),
    killBefore: fc.array(fc.nat(steps - 1), { minLength: kills, maxLength: kills }),
  });

async function play(world, model, { steps, killBefore }) {
  const plan = steps.flatMap((one, index) => (killBefore.includes(index) ? [{ name: 'kill', dice: [] }, one] : [one]));
  const queue = plan.values();
  async function lane() {
    for (const { name, dice } of queue) {
      let rolls = 0;
      const act = name === 'kill' ? KILL : STEPS[name][1];
      if (await act(world, model, (sides) => dice[rolls++ % dice.length] % sides)) count(model, name);
    }
  }
  const failure = (await Promise.allSettled(Array.from({ length: LANES }, lane))).find(
    ({ status }) => status === 'rejected',
  );
  if (failure) throw failure.reason;
}

/** Stripe recovers, the banks make up their minds, and the sweeps run. Dropped events stay dropped. */
async function settle(world, model) {
  await world.control('faults/clear');
  await world.control('webhooks', { mode: 'deliver' });
  model.platformIsShort = false;
  await world.control('platform/funds', { short: false });
  for (const { accountId } of model.breweries) await world.control(`accounts/${accountId}/balance`, { pending: false });
  await world.control('webhooks/release', { reverse: true });
  for (const { stripeRefundId } of await db().refund.findMany({ where: { status: 'pending' } })) {
    await world.control(`refunds/${stripeRefundId}/settle`, { status: 'succeeded' }).catch(() => null);
  }
  for (const { stripeDisputeId, amountMinor } of await db().dispute.findMany({ where: { outcome: 'open' } })) {
    await world
      .control(`disputes/${stripeDisputeId}/close`, { status: amountMinor % 2 ? 'won' : 'lost' })
      .catch(() => null);
  }
  // Past every checkout's half hour, so that no deadline falls due while the audit is reading.
  await world.passTime(3600);
  await world.drain();
  await model.operator.api.runReconciliation({});
  await world.drain();
  // A dispute that was lost just now may have emptied a group order, which the schedule would close during the audit.
  await world.sweep();
  await world.drain();
  return (await model.operator.api.runReconciliation({})).reconciliation.problems;
}

async function byKind(table) {
  const rows = await table.groupBy({ by: 'kind', _count: true, _sum: { amountMinor: true } });
  return Object.fromEntries(rows.map(({ kind, _count, _sum }) => [kind, { entries: _count, minor: _sum.amountMinor }]));
}

async function invoicePaymentCounts() {
  const payment = { invoicePaymentId: { not: null } };
  return {
    begun: await db().invoicePayment.count(),
    paid: await db().invoicePayment.count({ where: { paidAt: { not: null } } }),
    refunds: await db().refund.count({ where: { payment } }),
    disputes: await db().dispute.count({ where: { payment } }),
  };
}

/** Plays seeded rounds of steps until there have been this many orders, and audits after each. */
export async function simulate({
  databaseUrl,
  seed,
  orders,
  stepsARound,
  killsARound,
  onRound = (_progress) => undefined,
}) {
  const world = await startWorld(databaseUrl);
  try {
    await witnessCredit();
    const model = await newModel(world);
    let since, problems;
    for (let round = 0; model.orders.size < orders; round++) {
      model.inPlay = [];
      model.byLink = [];
      const property = fc.asyncProperty(roundOf(stepsARound, killsARound), async (plan) => {
        await play(world, model, plan);
        problems = await settle(world, model);
        since = await audit(world, model, problems, round % FULL_AUDIT_EVERY === 0 ? undefined : since);
      });
      // A round builds on the ones before it, so it cannot be replayed alone and is not shrunk.
      const { failed, errorInstance } = await fc.check(property, {
        seed: seed * 100_000 + round,
        numRuns: 1,
        unbiased: true,
        endOnFailure: true,
      });
      if (failed)
        throw new Error(`Seed ${seed} failed in round ${round}: ${errorInstance.message}`, { cause: errorInstance });
      onRound({ round, orders: model.orders.size });
    }
    await audit(world, model, problems);
    return {
      orders: await db().order.count(),
      ordersOnAccount: await db().order.count({ where: { paymentMethod: 'account' } }),
      invoicePayments: await invoicePaymentCounts(),
      credit: await auditCredit(),
      steps: model.tally,
      paidOutMinor: model.breweries.reduce((total, { paidOutMinor }) => total + paidOutMinor, 0),
      refundsDelayed: await db().orderEvent.count({ where: { type: 'refund_delayed' } }),
      separateReversals: await db().paymentAction.count({ where: { kind: 'reversal', status: 'done' } }),
      eventsRecovered: await db().stripeEvent.count({ where: { recovered: true } }),
      listedForAPerson: Object.fromEntries(
        [...Map.groupBy(problems, ({ kind }) => kind)].map(([kind, all]) => [kind, all.length]),
      ),
      ledger: await byKind(db().ledgerEntry),
      clientLedgers: await byKind(db().accountEntry),
    };
  } finally {
    await world.stop();
  }
}
