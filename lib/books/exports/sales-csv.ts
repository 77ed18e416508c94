import { chargeOf, describeLine, readLines, type BookLine } from '#lib/books/entries.ts';
import type { Chunks } from '#lib/core/download-reply.ts';
import { csvChunks, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import type { Prisma } from '#prisma/client/client.ts';

function typeOf({ entry: { document, isCancellation } }: BookLine): string {
  if (document.kind === 'invoice') return 'invoice';
  return isCancellation ? 'credit note cancelled' : 'credit note';
}

const COLUMNS: CsvColumns<BookLine> = {
  'document number': ({ entry }) => entry.document.number,
  type: typeOf,
  date: ({ entry }) => entry.date,
  'due date': ({ entry: { document, date } }) =>
    document.kind === 'invoice' ? (document.order.dueDate ?? date) : null,
  client: ({ content }) => content.buyer.name,
  description: describeLine,
  quantity: (line) => line.quantity,
  'unit price': (line) => pounds(line.unitPriceMinor),
  net: (line) => pounds(line.netMinor),
  'vat rate': (line) => line.vatRateBps / 100,
  vat: (line) => pounds(line.vatMinor),
  total: (line) => pounds(grossOf(line)),
  charge: chargeOf,
  'client code': ({ entry }) => entry.document.order.client?.accountCode,
  order: ({ content }) => content.orderNumber,
  'purchase order': ({ content }) => content.purchaseOrder,
  credits: ({ content }) => content.credits?.number,
};

/** Writes a row for each line of each invoice and credit note. */
export function salesCsv(where: Prisma.BookEntryWhereInput): Chunks {
  async function* rows(): AsyncGenerator<BookLine[]> {
    for await (const documents of readLines(where)) yield documents.flat();
  }
  return csvChunks(COLUMNS, rows());
}
