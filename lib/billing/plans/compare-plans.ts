import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { feeFor } from '#lib/billing/fee.ts';
import { vatOnNewSales, withPlanVat } from '#lib/billing/vat.ts';
import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { presentPlan } from './present.ts';

const firstOfMonth = (day: string): string => `${day.slice(0, 7)}-01`;

export const comparePlans = defineOperation({
  route: 'GET /billing/comparison',
  summary: "Work out what each plan would have cost on last month's paid orders",
  description: 'When last month had none, it uses this month so far.',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({
    month: z.string().describe('Such as 2026-11'),
    isThisMonth: z.boolean(),
    orders: z.int().describe('Card orders, and card payments of invoices'),
    salesMinor: z.int(),
    costs: z.array(z.object({ planKey: z.string(), feesMinor: z.int(), totalMinor: z.int() })),
  }),
  async run({ team }) {
    const [{ timeZone }, settings, subscription, plans] = await Promise.all([
      db().team.findUniqueOrThrow({ where: { id: team.id }, select: { timeZone: true } }),
      db().platformSettings.findFirstOrThrow(),
      db().subscription.findFirst({ where: { teamId: team.id, status: { not: 'incomplete' } } }),
      db().plan.findMany({
        where: { OR: [{ retiredAt: null }, { accounts: { some: { teamId: team.id } } }] },
        orderBy: { priceMinor: 'asc' },
      }),
    ]);
    const vat = subscription?.vat ?? vatOnNewSales(settings);
    const thisMonth = firstOfMonth(dayOf(now(), timeZone));
    const lastMonth = firstOfMonth(addDays(thisMonth, -1));
    async function cardPayments(from: string, until?: string): Promise<{ totalMinor: number }[]> {
      const during = { gte: momentOf(from, timeZone), lt: until ? momentOf(until, timeZone) : undefined };
      const [teamId, select] = [team.id, { totalMinor: true } as const];
      return [
        ...(await db().order.findMany({ where: { teamId, paymentMethod: 'card', soldAt: during }, select })),
        ...(await db().invoicePayment.findMany({ where: { teamId, paidAt: during }, select })),
      ];
    }
    const lastMonths = await cardPayments(lastMonth, thisMonth);
    const isThisMonth = lastMonths.length === 0;
    const orders = isThisMonth ? await cardPayments(thisMonth) : lastMonths;
    return {
      month: (isThisMonth ? thisMonth : lastMonth).slice(0, 7),
      isThisMonth,
      orders: orders.length,
      salesMinor: sumOf(orders, (order) => order.totalMinor),
      costs: plans.map((plan) => {
        const terms = presentPlan(plan, settings);
        const feesMinor = sumOf(orders, ({ totalMinor }) => Math.min(totalMinor, feeFor(totalMinor, terms)));
        return { planKey: plan.key, feesMinor, totalMinor: feesMinor + withPlanVat(plan.priceMinor, vat) };
      }),
    };
  },
});
