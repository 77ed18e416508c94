import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { dateRange, timesBetween } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import { downloadReply, type Chunks } from '#lib/core/download-reply.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { csvChunks, inBatches, localTime, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { paidFor, whatWasPaidFor } from './paid-for.ts';

const include = { payment: whatWasPaidFor } satisfies Prisma.LedgerEntryInclude;

type Row = Prisma.LedgerEntryGetPayload<{ include: typeof include }>;

const columns = (timeZone: string): CsvColumns<Row> => ({
  date: (entry) => localTime(entry.bookedAt, timeZone),
  description: ({ description, payment: { invoicePayment } }) =>
    invoicePayment ? `${description} (card payment ${invoicePayment.number})` : description,
  order: (entry) => paidFor(entry.payment).order.number,
  customer: (entry) => paidFor(entry.payment).order.businessName,
  amount: (entry) => pounds(entry.breweryMinor),
  'stripe reference': (entry) => entry.stripeId,
});

export function statementCsv(team: ActorTeam, days: { from?: string; to?: string }): Chunks {
  const where = { teamId: team.id, breweryMinor: { not: 0 }, bookedAt: timesBetween(days, team.timeZone) };
  const after = (last?: Row): Prisma.LedgerEntryWhereInput =>
    last ? { bookedAt: { gte: last.bookedAt }, NOT: { bookedAt: last.bookedAt, id: { lte: last.id } } } : {};
  const batches = inBatches<Row>((last, take) =>
    db().ledgerEntry.findMany({
      where: { ...where, AND: after(last) },
      include,
      orderBy: [{ bookedAt: 'asc' }, { id: 'asc' }],
      take,
    }),
  );
  return csvChunks(columns(team.timeZone), batches);
}

export const exportLedger = defineOperation({
  route: 'GET /ledger/export',
  summary: "Download a brewery's statement between two days as CSV",
  description: "Both days are included, in the team's time zone. Oldest first, in pounds; money out is negative.",
  access: teamMember,
  rateLimit: [RATES.exports],
  input: z.object({ teamId: id, ...dateRange }),
  output: rawReply('text/csv'),
  run: ({ input, team }) =>
    downloadReply([team.slug, 'statement', input.from, input.to && `to ${input.to}`], 'csv', statementCsv(team, input)),
});
