import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { dateRange, timesBetween } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { LedgerKind } from '#prisma/client/enums.ts';
import { invoicePaymentName, paidFor, whatWasPaidFor } from './paid-for.ts';

export const ledgerEntry = z
  .object({
    id: z.string(),
    kind: z.enum(LedgerKind),
    description: z.string(),
    stripeId: z.string(),
    breweryMinor: z.int().describe("Signed: the change in the brewery's Stripe balance"),
    bookedAt: time,
  })
  .meta({ id: 'LedgerEntry' });

const totals = z.object({
  broughtForwardMinor: z.int().describe('Net earnings before the first day'),
  salesMinor: z.int(),
  feesMinor: z.int().describe('Less fees returned; negative'),
  refundsMinor: z.int().describe('Refunds and lost disputes; negative'),
  sharedDeliveryMinor: z.int().describe('Earned as a hub, less what was kept for hubs'),
  netMinor: z.int(),
});

const { search, ...pagingFields } = listFields;

export const getStatement = defineOperation({
  route: 'GET /ledger',
  summary: "Get a brewery's statement: every movement of its money between two days",
  description: "Both days are included, in the team's time zone. Payouts from Stripe to the bank are not listed.",
  access: teamMember,
  input: z.object({ teamId: id, ...dateRange, ...pagingFields }),
  output: pageOf(
    ledgerEntry.extend({
      orderId: z.string(),
      groupOrderId: z.string().nullable(),
      orderNumber: z.int(),
      businessName: z.string(),
      invoicePayment: invoicePaymentName,
    }),
  ).extend({
    totals,
  }),
  async run({ input, team }) {
    const bookedAt = timesBetween(input, team.timeZone);
    const ours = { teamId: team.id, breweryMinor: { not: 0 } };
    const where = { ...ours, bookedAt };
    const direction = input.direction ?? 'desc';
    const [byKind, earlier, entries] = await Promise.all([
      db().ledgerEntry.groupBy({ by: 'kind', where, _sum: { breweryMinor: true }, _count: true }),
      bookedAt.gte &&
        db().ledgerEntry.aggregate({
          where: { ...ours, bookedAt: { lt: bookedAt.gte } },
          _sum: { breweryMinor: true },
        }),
      db().ledgerEntry.findMany({
        where,
        include: { payment: whatWasPaidFor },
        orderBy: [{ bookedAt: direction }, { id: direction }],
        ...pageWindow(input),
      }),
    ]);
    const sum = (...kinds: LedgerKind[]): number =>
      sumOf(byKind, (group) => (kinds.includes(group.kind) ? (group._sum.breweryMinor ?? 0) : 0));
    const results = entries.map(({ payment, ...entry }) => {
      const { order, invoicePayment } = paidFor(payment);
      const { id: orderId, number: orderNumber, groupOrderId, businessName } = order;
      return { ...entry, orderId, orderNumber, groupOrderId, businessName, invoicePayment };
    });
    return {
      ...toPage(
        input,
        sumOf(byKind, (group) => group._count),
        results,
      ),
      totals: {
        broughtForwardMinor: earlier?._sum.breweryMinor ?? 0,
        salesMinor: sum('transfer'),
        feesMinor: sum('fee', 'fee_refund'),
        refundsMinor: sum('reversal'),
        sharedDeliveryMinor: sum('hub_share', 'hub_share_return', 'hub_payout'),
        netMinor: sum(...Object.values(LedgerKind)),
      },
    };
  },
});
