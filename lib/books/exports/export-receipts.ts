import { teamMember } from '#lib/accounts/access.ts';
import { PERIOD_RULE, periodInput, periodName, type Period } from '#lib/books/entries.ts';
import { checkDateRange } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import { downloadReply, type Chunks } from '#lib/core/download-reply.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { csvChunks, inBatches, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import { METHOD_NAMES } from '#lib/receivables/vocabulary.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { AccountEntryKind } from '#prisma/client/enums.ts';

const include = {
  client: { select: { name: true, accountCode: true } },
  reverses: { select: { kind: true } },
  asCredit: {
    select: { amountMinor: true, debit: { select: { kind: true, reference: true } } },
    orderBy: { id: 'asc' },
  },
} satisfies Prisma.AccountEntryInclude;

type Row = Prisma.AccountEntryGetPayload<{ include: typeof include }>;

const MONEY: { kind: { in: AccountEntryKind[] } } = { kind: { in: ['receipt', 'repayment'] } };

function invoicesPaidBy({ asCredit }: Row): string {
  const matches = asCredit.filter(({ debit }) => debit.kind === 'invoice');
  return [...Map.groupBy(matches, ({ debit }) => debit.reference)]
    .map(([number, parts]) => ({ number, minor: sumOf(parts, (part) => part.amountMinor) }))
    .flatMap(({ number, minor }) => (minor > 0 ? `${number} (${(minor / 100).toFixed(2)})` : []))
    .join('; ');
}

const COLUMNS: CsvColumns<Row> = {
  date: (entry) => entry.date,
  type: ({ kind, reverses }) => (reverses ? `${reverses.kind} reversed` : kind),
  client: ({ client }) => client.name,
  amount: (entry) => pounds(0 - entry.amountMinor),
  method: ({ method }) => method && METHOD_NAMES[method].toLowerCase(),
  reference: (entry) => entry.reference,
  invoices: invoicesPaidBy,
  unallocated: ({ openMinor }) => pounds(Math.max(0, -openMinor)),
  'client code': ({ client }) => client.accountCode,
  note: (entry) => entry.note,
};

export function receiptsCsv(period: Period): Chunks {
  const { teamId, from, to } = checkDateRange(period);
  const where = { teamId, date: { gte: from, lte: to }, OR: [MONEY, { reverses: MONEY }] };
  const after = (last?: Row): Prisma.AccountEntryWhereInput =>
    last ? { date: { gte: last.date }, NOT: { date: last.date, sequence: { lte: last.sequence } } } : {};
  const orderBy = [{ date: 'asc' as const }, { sequence: 'asc' as const }];
  return csvChunks(
    COLUMNS,
    inBatches<Row>((last, take) =>
      db().accountEntry.findMany({ where: { ...where, AND: after(last) }, include, orderBy, take }),
    ),
  );
}

export const exportReceipts = defineOperation({
  route: 'GET /receipts/export',
  summary: "Download the money received on clients' accounts as CSV",
  description: `${PERIOD_RULE} Repayments and reversed receipts are negative. Orders paid by card are in \`GET /ledger/export\`.`,
  access: teamMember,
  rateLimit: [RATES.exports],
  input: periodInput,
  output: rawReply('text/csv'),
  run: ({ input, team }) => downloadReply(periodName(team.slug, 'receipts', input), 'csv', receiptsCsv(input)),
});
