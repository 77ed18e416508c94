import { teamMember, type TeamGrant } from '#lib/accounts/access.ts';
import { entriesIn, pageAfter, PERIOD_RULE, periodInput, periodName, type Period } from '#lib/books/entries.ts';
import { drawFeeDocument } from '#lib/books/fees/draw-fee-document.ts';
import { getFeeDocument } from '#lib/books/fees/list-fee-documents.ts';
import { MAX_ARCHIVE_DOCUMENTS } from '#lib/books/limits.ts';
import { litresCsv } from '#lib/books/litres-sold.ts';
import { vatSummaryCsv } from '#lib/books/vat-summary.ts';
import { addDays } from '#lib/core/calendar.ts';
import { db } from '#lib/core/db.ts';
import { downloadReply } from '#lib/core/download-reply.ts';
import { fieldError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { inBatches } from '#lib/core/spreadsheets/csv-reply.ts';
import { scopesAllow } from '#lib/core/token-scopes.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { drawCorrectedCopy, drawForTheRecord } from '#lib/orders/documents/download-documents.ts';
import { exportLedger, statementCsv } from '#lib/payments/export-ledger.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { exportReceipts, receiptsCsv } from './export-receipts.ts';
import { salesCsv } from './sales-csv.ts';
import { zipChunks, type ZippedFile } from './zip-chunks.ts';

const BATCH_SIZE = 50;
const LIMIT = plural(MAX_ARCHIVE_DOCUMENTS, 'document');

const include = { document: { include: documentParts } } satisfies Prisma.BookEntryInclude;

async function* pdfsOf(period: Period): AsyncGenerator<ZippedFile> {
  const batches = inBatches<Prisma.BookEntryGetPayload<{ include: typeof include }>>(
    (last, take) => db().bookEntry.findMany({ ...pageAfter(entriesIn(period), last), include, take }),
    BATCH_SIZE,
  );
  for await (const entries of batches) {
    for (const { document, isCancellation } of entries) {
      const folder = isCancellation ? 'cancelled' : document.kind === 'invoice' ? 'invoices' : 'credit-notes';
      yield { name: `${folder}/${document.number}.pdf`, chunks: [await drawForTheRecord(document)] };
      if (document.corrections.length > 0)
        yield { name: `${folder}/${document.number}-corrected.pdf`, chunks: [await drawCorrectedCopy(document)] };
    }
  }
}

/** A fee document belongs to the period that has the last day of its month. */
async function* feePdfsOf({ teamId, from, to }: Period): AsyncGenerator<ZippedFile> {
  const rows = await db().feeDocument.findMany({
    where: { teamId, month: { gte: from?.slice(0, 7), lt: to && addDays(to, 1).slice(0, 7) } },
    orderBy: { month: 'asc' },
  });
  for (const row of rows) yield { name: `platform-fees/${row.number}.pdf`, chunks: [await drawFeeDocument(row)] };
}

async function* filesOf(period: Period, { actor, team }: TeamGrant): AsyncGenerator<ZippedFile> {
  // An API token gets only the files that its scopes would let it fetch one by one.
  const mayRead = ({ route }: { route: string }): boolean => scopesAllow(actor.scopes ?? [], route);
  yield { name: 'sales.csv', chunks: salesCsv(entriesIn(period)) };
  yield { name: 'vat-summary.csv', chunks: vatSummaryCsv(period) };
  yield { name: 'litres.csv', chunks: litresCsv(period) };
  if (mayRead(exportReceipts)) yield { name: 'receipts.csv', chunks: receiptsCsv(period) };
  if (mayRead(exportLedger)) yield { name: 'statement.csv', chunks: statementCsv(team, period) };
  if (mayRead(getFeeDocument)) yield* feePdfsOf(period);
  yield* pdfsOf(period);
}

export const downloadBooks = defineOperation({
  route: 'GET /documents/archive',
  summary:
    "Download a period's books as one ZIP: every PDF, with the sales, VAT, litres, receipts and statement as CSV",
  description: `${PERIOD_RULE} 400 for a period with over ${LIMIT}.`,
  access: teamMember,
  rateLimit: [RATES.archives],
  input: periodInput,
  output: rawReply('application/zip'),
  async run({ input, actor, team }) {
    const { _count: count, _max: last } = await db().bookEntry.aggregate({
      where: entriesIn(input),
      _count: true,
      _max: { id: true },
    });
    if (count > MAX_ARCHIVE_DOCUMENTS)
      throw fieldError(
        'to',
        `A ZIP holds up to ${LIMIT}, and those days have ${count.toLocaleString('en-GB')}. Choose fewer.`,
      );
    const files = filesOf({ ...input, lastEntryId: last.id ?? 0 }, { actor, team });
    return downloadReply(periodName(team.slug, 'books', input), 'zip', zipChunks(files));
  },
});
