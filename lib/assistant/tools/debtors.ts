import { z } from 'zod';
import { bullets, link } from '#lib/assistant/markdown.ts';
import { calendarDate } from '#lib/core/fields.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import { listDebtors } from '#lib/debtors/list-debtors.ts';
import type { AgedBalance, Debtor } from '#lib/debtors/schemas.ts';
import { AGES } from '#lib/debtors/vocabulary.ts';
import { defineTool, performInTeam } from './tool.ts';

function inPounds(aged: AgedBalance): object {
  return {
    balance: formatMoney(aged.balanceMinor),
    overdue: formatMoney(aged.overdueMinor),
    unallocatedCredit: formatMoney(aged.creditMinor),
    byAge: Object.fromEntries(
      AGES.filter(({ key }) => aged[key] > 0).map(({ key, label }) => [label, formatMoney(aged[key])]),
    ),
  };
}

function debtorLine({ clientId, name, balanceMinor, overdueMinor, daysOverdue }: Debtor): string {
  const balance = balanceMinor < 0 ? `${formatMoney(-balanceMinor)} in credit` : formatMoney(balanceMinor);
  const late =
    overdueMinor > 0 ? `, with ${formatMoney(overdueMinor)} overdue by up to ${plural(daysOverdue, 'day')}` : '';
  return `${link(name, `/clients/${clientId}`)}: ${balance}${late}`;
}

export const readDebtors = defineTool({
  description: 'List who owes the brewery money on account (debtors), with totals and how overdue it is.',
  activity: 'Adding up what is owed',
  input: z.object({
    query: z.string().max(160).optional().describe('A business, contact or town'),
    overdue: z.boolean().optional().describe('True for only those who are late'),
    asAt: calendarDate.optional().describe('For what was owed at the end of an earlier day'),
    sort: z.enum(['overdue', 'balance', 'daysOverdue']).default('overdue'),
  }),
  async run({ query, overdue, ...rest }, context) {
    const input = {
      ...rest,
      teamId: context.team.id,
      search: query,
      show: overdue ? 'overdue' : 'all',
      pageSize: 15,
    } as const;
    const { asAt, total, totals, results } = await performInTeam(context, listDebtors, input);
    const page = rest.asAt ? `/debtors?asAt=${asAt}` : '/debtors';
    const clients = results.map((one) => ({
      clientId: one.clientId,
      name: one.name,
      ...inPounds(one),
      daysOverdue: one.daysOverdue,
      queried: formatMoney(one.queriedMinor),
    }));
    const summary = `As at ${formatDate(asAt, 'UTC')}, the balance of ${plural(total, 'client')} is ${formatMoney(totals.balanceMinor)}, with ${formatMoney(totals.overdueMinor)} overdue.`;
    const nobody = query
      ? 'No client who matches that owes anything.'
      : `Nobody ${overdue ? 'is overdue' : 'owes you anything'}.`;
    return {
      result: { asAt, total, totals: inPounds(totals), clients, page },
      say:
        total === 0
          ? nobody
          : [summary, bullets(results.map(debtorLine)), link('See who owes what', page)].join('\n\n'),
    };
  },
});
