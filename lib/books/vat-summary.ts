import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db, runSql } from '#lib/core/db.ts';
import { downloadReply, type Chunks } from '#lib/core/download-reply.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { selectList } from '#lib/core/select-list.ts';
import { csvChunks, pounds } from '#lib/core/spreadsheets/csv-reply.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import { Prisma } from '#prisma/client/client.ts';
import { linesIn, PERIOD_RULE, periodInput, periodName, type Period } from './entries.ts';

const amounts = z.object({
  invoicedNetMinor: z.int(),
  invoicedVatMinor: z.int(),
  creditedNetMinor: z.int().describe('Credit notes, less those cancelled in the period. Normally negative'),
  creditedVatMinor: z.int(),
  netMinor: z.int().describe('Invoices and credit notes together'),
  vatMinor: z.int(),
  depositsMinor: z.int().describe('The part of `netMinor` that is deposits, less those given back'),
});

const rateTotals = amounts.extend({ vatRateBps: z.int() });

export type VatAmounts = z.output<typeof amounts>;
type RateTotals = z.output<typeof rateTotals>;

async function summarise(period: Period): Promise<{ rates: RateTotals[]; total: VatAmounts }> {
  const sum = (column: string, condition = 'true'): Prisma.Sql =>
    Prisma.raw(`COALESCE(sum(side.sign * line."${column}") FILTER (WHERE ${condition}), 0)::float8`);
  const fields = selectList<RateTotals>({
    vatRateBps: Prisma.sql`line."vatRateBps"`,
    invoicedNetMinor: sum('netMinor', "document.kind = 'invoice'"),
    invoicedVatMinor: sum('vatMinor', "document.kind = 'invoice'"),
    creditedNetMinor: sum('netMinor', "document.kind = 'credit_note'"),
    creditedVatMinor: sum('vatMinor', "document.kind = 'credit_note'"),
    netMinor: sum('netMinor'),
    vatMinor: sum('vatMinor'),
    depositsMinor: sum('netMinor', "line.key LIKE 'deposit:%'"),
  });
  const rates = await runSql<RateTotals[]>(
    Prisma.sql`SELECT ${fields} ${linesIn(period)} GROUP BY line."vatRateBps" ORDER BY line."vatRateBps" DESC`,
    { prepare: false },
  );
  const sums = amounts.keyof().options.map((field) => [field, sumOf(rates, (rate) => rate[field])]);
  return { rates, total: Object.fromEntries(sums) as VatAmounts };
}

async function writtenOffIn({ teamId, from, to }: Period): Promise<number> {
  const { _sum: sum } = await db().accountEntry.aggregate({
    where: { teamId, date: { gte: from, lte: to }, OR: [{ kind: 'write_off' }, { reverses: { kind: 'write_off' } }] },
    _sum: { amountMinor: true },
  });
  return 0 - (sum.amountMinor ?? 0);
}

export async function* vatSummaryCsv(period: Period): Chunks {
  const { rates, total } = await summarise(period);
  yield* csvChunks<VatAmounts & { vatRateBps?: number }>(
    {
      'vat rate': ({ vatRateBps }) => (vatRateBps === undefined ? 'all' : vatRateBps / 100),
      'invoiced net': (row) => pounds(row.invoicedNetMinor),
      'invoiced vat': (row) => pounds(row.invoicedVatMinor),
      'credited net': (row) => pounds(row.creditedNetMinor),
      'credited vat': (row) => pounds(row.creditedVatMinor),
      net: (row) => pounds(row.netMinor),
      vat: (row) => pounds(row.vatMinor),
      total: (row) => pounds(grossOf(row)),
      'deposits in net': (row) => pounds(row.depositsMinor),
    },
    [[...rates, total]],
  );
}

export const getVatSummary = defineOperation({
  route: 'GET /documents/vat-summary',
  summary: "Add up a period's invoices and credit notes by VAT rate",
  description: `${PERIOD_RULE} A sale counts on its invoice's date, whether or not it has been paid.`,
  access: teamMember,
  rateLimit: [RATES.reports],
  input: periodInput,
  output: z.object({
    rates: z.array(rateTotals).describe('The highest rate comes first'),
    total: amounts,
    writtenOffMinor: z
      .int()
      .describe('Debts written off in the period, with their VAT. They change none of the other figures'),
  }),
  run: async ({ input }) => ({ ...(await summarise(input)), writtenOffMinor: await writtenOffIn(input) }),
});

export const exportVatSummary = defineOperation({
  route: 'GET /documents/vat-summary/export',
  summary: "Download a period's VAT summary as CSV",
  description: PERIOD_RULE,
  access: teamMember,
  rateLimit: [RATES.exports],
  input: periodInput,
  output: rawReply('text/csv'),
  run: ({ input, team }) => downloadReply(periodName(team.slug, 'vat', input), 'csv', vatSummaryCsv(input)),
});
