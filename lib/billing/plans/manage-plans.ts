import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { breakEvenOf, cardCostOf, cardCostWarning } from '#lib/billing/costs/break-even.ts';
import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { auditPlatform, describeChanges, type Watched } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { formatMoney, formatPercent } from '#lib/core/format.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import type { Plan, PlatformSettings, Prisma } from '#prisma/client/client.ts';
import { syncPlansJob } from './sync-to-stripe.ts';
import { presentPlan } from './present.ts';
import { billingSettings, breakEven, plan, planFields, planKey } from './schemas.ts';

const MAX_PLANS = 50;
const RECENT_ORDERS = 500;
const ORDER_BEFORE_ANY_SALE_MINOR = 30_000;

const AUDITED: Watched<Plan> = {
  priceMinor: ['the price', formatMoney],
  yearlyPriceMinor: ['the yearly price', formatMoney],
  trialDays: ['the days of trial'],
  percentBps: ['the fee', formatPercent],
  fixedMinor: ['the fixed fee', formatMoney],
  seats: ['the seats'],
  assistantMessages: ['the assistant messages'],
  creditClients: ['the clients with credit terms'],
};

const AUDITED_SETTINGS: Watched<PlatformSettings> = {
  cardCostPercentBps: ['the expected card rate', formatPercent],
  cardCostFixedMinor: ['the fixed part of the expected card rate', formatMoney],
  seatMinor: ['the price of an extra seat', formatMoney],
  extraMessageMinor: ['the price of an extra assistant message', formatMoney],
  packMinor: ['the price of a message pack', formatMoney],
  packMessages: ['the size of a message pack'],
  graceDays: ['the days of grace after a failed renewal'],
  downgradePolicy: [
    'when downgrades apply',
    (policy) => (policy === 'prorate_now' ? 'at once' : 'the end of the period'),
  ],
};

const planWithWarning = plan.extend({ warning: z.string().nullable() });
const planReply = z.object({ plan: planWithWarning }).meta({ id: 'PlanReply' });

function withWarning(row: Plan, settings: PlatformSettings): z.output<typeof planWithWarning> {
  const view = presentPlan(row, settings);
  return { ...view, warning: cardCostWarning(view, cardCostOf(settings)) };
}

function savePlan(write: (tx: Transaction) => Promise<Plan>): Promise<z.output<typeof planReply>> {
  return transaction(async (tx) => {
    const saved = await write(tx);
    if (saved.yearlyPriceMinor !== null && saved.yearlyPriceMinor <= saved.priceMinor)
      throw fieldError('yearlyPriceMinor', 'A whole year must cost more than one month.');
    await enqueue(tx, syncPlansJob, {});
    return { plan: withWarning(saved, await tx.platformSettings.findFirstOrThrow()) };
  });
}

function editPlan(key: string, data: Prisma.PlanUpdateInput): Promise<z.output<typeof planReply>> {
  return savePlan(async (tx) => {
    const before = await tx.plan.findUnique({ where: { key } });
    if (!before) throw notFound('plan');
    const after = await tx.plan.update({ where: { key }, data });
    await auditPlatform(tx, 'money', ...describeChanges(AUDITED, before, after, `the ${after.name} plan`));
    if (Boolean(before.retiredAt) !== Boolean(after.retiredAt))
      await auditPlatform(tx, 'money', `${after.retiredAt ? 'Retired' : 'Restored'} the ${after.name} plan`);
    return after;
  });
}

async function averageRecentOrder(): Promise<number> {
  const { _avg: average } = await db().payment.aggregate({
    where: { state: 'captured' },
    orderBy: { id: 'desc' },
    take: RECENT_ORDERS,
    _avg: { capturedMinor: true },
  });
  return Math.round(average.capturedMinor ?? ORDER_BEFORE_ANY_SALE_MINOR);
}

export const listPlatformPlans = defineOperation({
  route: 'GET /platform/plans',
  summary: 'List every plan, with its subscribers and break-even, and the billing settings',
  access: platformStaff,
  input: z.object({}),
  output: z.object({
    plans: z.array(planWithWarning.extend({ subscribers: z.int(), breakEven })),
    typicalOrderMinor: z
      .int()
      .describe(`The average of the last ${RECENT_ORDERS} paid orders, or £300 before the first`),
    settings: billingSettings,
  }),
  async run() {
    const settings = await db().platformSettings.findFirstOrThrow();
    const plans = await db().plan.findMany({
      include: { _count: { select: { accounts: true } } },
      orderBy: [{ priceMinor: 'asc' }, { key: 'asc' }],
    });
    const onFree = await db().team.count({
      where: { role: 'brewery', OR: [{ billing: null }, { billing: { planKey: FREE_PLAN } }] },
    });
    const typicalOrderMinor = await averageRecentOrder();
    return {
      settings,
      typicalOrderMinor,
      plans: plans.map((row) => ({
        ...withWarning(row, settings),
        subscribers: row.key === FREE_PLAN ? onFree : row._count.accounts,
        breakEven: breakEvenOf(presentPlan(row, settings), cardCostOf(settings), typicalOrderMinor),
      })),
    };
  },
});

export const createPlan = defineOperation({
  route: 'POST /platform/plans',
  summary: 'Add a paid plan',
  status: 201,
  access: superUser,
  input: planFields.extend({ key: planKey }),
  output: planReply,
  run: ({ input }) =>
    savePlan(async (tx) => {
      if ((await tx.plan.count()) >= MAX_PLANS)
        throw new AppError('limit_reached', `There can be at most ${MAX_PLANS} plans. Edit or restore one instead.`);
      await auditPlatform(tx, 'money', `Added the ${input.name} plan at ${formatMoney(input.priceMinor)} a month`);
      return unlessDuplicate(tx.plan.create({ data: input }), () =>
        fieldError('key', 'Another plan has this key.', 'duplicate'),
      );
    }),
});

export const updatePlan = defineOperation({
  route: 'PATCH /platform/plans/:key',
  summary: 'Edit a plan',
  description:
    'Subscribers keep the price and the trial that they signed up with. Everything else applies to them at once.',
  access: superUser,
  input: planFields.partial().extend({ key: planKey }),
  output: planReply,
  async run({ input: { key, ...changes } }) {
    const fixed =
      (['priceMinor', 'percentBps', 'fixedMinor'] as const).find((field) => changes[field] !== undefined) ??
      (['yearlyPriceMinor', 'trialDays'] as const).find((field) => changes[field]);
    if (key === FREE_PLAN && fixed)
      throw fieldError(fixed, 'The free plan costs nothing, and its fee is the platform fee.');
    return editPlan(key, changes);
  },
});

export const retirePlan = defineOperation({
  route: 'POST /platform/plans/:key/retire',
  summary: 'Stop selling a plan. Its subscribers keep it',
  access: superUser,
  input: z.object({ key: planKey }),
  output: planReply,
  async run({ input: { key } }) {
    if (key === FREE_PLAN)
      throw new AppError('wrong_state', 'The free plan cannot be retired: it is where every team starts.');
    return editPlan(key, { retiredAt: now() });
  },
});

export const restorePlan = defineOperation({
  route: 'POST /platform/plans/:key/restore',
  summary: 'Put a retired plan back on sale',
  access: superUser,
  input: z.object({ key: planKey }),
  output: planReply,
  run: ({ input }) => editPlan(input.key, { retiredAt: null }),
});

export const updateBillingSettings = defineOperation({
  route: 'PUT /platform/billing-settings',
  summary: 'Change card costs, the downgrade policy, the grace period or the prices of extras',
  access: superUser,
  input: billingSettings.partial(),
  output: z.object({ settings: billingSettings }),
  run: ({ input }) =>
    transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
      const before = await tx.platformSettings.findFirstOrThrow();
      const settings = await tx.platformSettings.update({ where: { id: 1 }, data: input });
      await auditPlatform(tx, 'money', ...describeChanges(AUDITED_SETTINGS, before, settings));
      return { settings };
    }),
});
