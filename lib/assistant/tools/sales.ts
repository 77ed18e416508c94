import { z } from 'zod';
import { dateRange } from '#lib/core/date-range.ts';
import { formatDay, formatMoney, plural } from '#lib/core/format.ts';
import { getSales } from '#lib/dashboard/get-sales.ts';
import { getStatement } from '#lib/payments/get-statement.ts';
import { defineTool, performInTeam } from './tool.ts';

export const readSales = defineTool({
  description:
    'Recent sales before VAT as the dashboard counts them, against the period before, with the top beers and clients.',
  activity: 'Adding up sales',
  input: getSales.input.pick({ period: true }),
  async run({ period }, context) {
    const { sales } = await performInTeam(context, getSales, { period, teamId: context.team.id });
    const span = ({ from, to, orderCount, salesMinor }: typeof sales.previous): object => ({
      from,
      to,
      orderCount,
      sales: formatMoney(salesMinor),
    });
    const top = ({ name, salesMinor }: { name: string; salesMinor: number }): object => ({
      name,
      sales: formatMoney(salesMinor),
    });
    return {
      result: {
        ...span(sales),
        before: span(sales.previous),
        topBeers: sales.topBeers.map(top),
        topClients: sales.topClients.map(top),
      },
      say: `Sales since ${formatDay(sales.from)} come to ${formatMoney(sales.salesMinor)} before VAT, from ${plural(sales.orderCount, 'order')}.`,
    };
  },
});

export const readEarnings = defineTool({
  description:
    'Sales, fees, refunds and net earnings between two days, both included. Leave the days out for all time.',
  activity: 'Adding up earnings',
  input: z.object(dateRange),
  async run(days, context) {
    const { totals } = await performInTeam(context, getStatement, { ...days, teamId: context.team.id, pageSize: 1 });
    const result = {
      ...days,
      salesWithVat: formatMoney(totals.salesMinor),
      fees: formatMoney(totals.feesMinor),
      refunds: formatMoney(totals.refundsMinor),
      sharedDelivery: formatMoney(totals.sharedDeliveryMinor),
      net: formatMoney(totals.netMinor),
    };
    return {
      result,
      say: `Sales came to ${result.salesWithVat} with VAT, and you kept ${result.net}. See the [statement](/statement).`,
    };
  },
});
