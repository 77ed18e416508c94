import { z } from 'zod';
import { checkDateRange, dateRange } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import type { NameParts } from '#lib/core/download-reply.ts';
import { id } from '#lib/core/fields.ts';
import { inBatches } from '#lib/core/spreadsheets/csv-reply.ts';
import { documentContent, type DocumentContent, type DocumentLine } from '#lib/orders/documents/content.ts';
import { Prisma } from '#prisma/client/client.ts';

const BATCH_SIZE = 200;

export const periodInput = z.object({ teamId: id, ...dateRange });

export const PERIOD_RULE = "Both days are included, in the team's time zone. Leave them out for all time.";

/** A part of one brewery's books. */
export interface Period extends z.output<typeof periodInput> {
  /** Later entries are left out, so that files which are made one after another agree. */
  lastEntryId?: number;
}

export function periodName(slug: string, what: string, { from, to }: Period): NameParts {
  return [slug, what, from, to && `to ${to}`];
}

export function entriesIn(period: Period): Prisma.BookEntryWhereInput {
  const { teamId, from, to, lastEntryId } = checkDateRange(period);
  return { teamId, date: { gte: from, lte: to }, id: { lte: lastEntryId } };
}

/**
 * Builds the FROM and WHERE of a query over the period's lines, as `entry`, `document` and `line`. `side.sign` is -1 for
 * a credit note, and 1 for an invoice or a cancellation.
 */
export function linesIn(period: Period, joins: Prisma.Sql = Prisma.empty): Prisma.Sql {
  const { teamId, from = '0000-00-00', to = '9999-99-99', lastEntryId = 2 ** 31 - 1 } = checkDateRange(period);
  return Prisma.sql`
    FROM "BookEntry" entry JOIN "Document" document ON document.id = entry."documentId"
    CROSS JOIN LATERAL (SELECT CASE WHEN document.kind = 'invoice' OR entry."isCancellation" THEN 1 ELSE -1 END AS sign) side
    CROSS JOIN LATERAL jsonb_to_recordset(document.content -> 'lines')
      AS line (key text, quantity int, "vatRateBps" int, "netMinor" int, "vatMinor" int)
    ${joins}
    WHERE entry."teamId" = ${teamId}::uuid AND entry.date BETWEEN ${from} AND ${to} AND entry.id <= ${lastEntryId}`;
}

const include = {
  document: {
    include: {
      order: {
        select: { dueDate: true, deliveryVatRateBps: true, client: { select: { id: true, accountCode: true } } },
      },
    },
  },
} satisfies Prisma.BookEntryInclude;

type EntryRow = Prisma.BookEntryGetPayload<{ include: typeof include }>;

/** One line of a document. Its amounts are negative if it is a credit. */
export interface BookLine extends DocumentLine {
  entry: EntryRow;
  content: DocumentContent;
}

function linesOf(entry: EntryRow): BookLine[] {
  const content = documentContent.parse(entry.document.content);
  const isCredit = entry.document.kind === 'credit_note' && !entry.isCancellation;
  const signed = (minor: number): number => (isCredit ? 0 - minor : minor);
  return content.lines.map((line) => ({
    ...line,
    unitPriceMinor: signed(line.unitPriceMinor),
    netMinor: signed(line.netMinor),
    vatMinor: signed(line.vatMinor),
    entry,
    content,
  }));
}

/** Orders entries by day, and keeps to those after the last one read. */
export function pageAfter(
  where: Prisma.BookEntryWhereInput,
  last: { date: string; id: number } | undefined,
): { where: Prisma.BookEntryWhereInput; orderBy: Prisma.BookEntryOrderByWithRelationInput[] } {
  const after = last ? { date: { gte: last.date }, NOT: { date: last.date, id: { lte: last.id } } } : {};
  return { where: { AND: [where, after] }, orderBy: [{ date: 'asc' }, { id: 'asc' }] };
}

/** Reads entries a batch at a time, oldest first, and gives the lines of each. */
export async function* readLines(where: Prisma.BookEntryWhereInput): AsyncGenerator<BookLine[][]> {
  const batches = inBatches<EntryRow>(
    (last, take) => db().bookEntry.findMany({ ...pageAfter(where, last), include, take }),
    BATCH_SIZE,
  );
  for await (const entries of batches) yield entries.map(linesOf);
}

/** An adjustment is an amount that belongs to no item, such as a goodwill refund. */
export function chargeOf({ key }: DocumentLine): 'beer' | 'deposit' | 'delivery' | 'adjustment' {
  if (key?.startsWith('goods:')) return 'beer';
  if (key?.startsWith('deposit:')) return 'deposit';
  return key === 'delivery' ? 'delivery' : 'adjustment';
}

export function describeLine({ description, detail }: DocumentLine): string {
  return detail ? `${description} (${detail})` : description;
}
