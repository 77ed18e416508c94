// This follows Xero's template for importing sales invoices, as others have published it. It has not been tried in Xero.
import { chargeOf, describeLine, readLines, type BookLine } from '#lib/books/entries.ts';
import { XERO_ROWS } from '#lib/books/limits.ts';
import { db } from '#lib/core/db.ts';
import { downloadReply, type Chunks, type NameParts } from '#lib/core/download-reply.ts';
import { formatPercent } from '#lib/core/format.ts';
import { csvChunks, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import { slugify } from '#lib/core/text.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { accountCodesOf, type AccountCodes } from './account-codes.ts';
import { contactNames } from './contact-names.ts';
import { zipChunks, type ZippedFile } from './zip-chunks.ts';

const blank = (): null => null;
const dayFirst = (day: string): string => day.split('-').reverse().join('/');

/** Xero multiplies the two, so a line whose net is anything else goes in as one unit. */
function unitsOf({ quantity, unitPriceMinor, netMinor }: BookLine): { quantity: number; unitPriceMinor: number } {
  return quantity * unitPriceMinor === netMinor
    ? { quantity, unitPriceMinor }
    : { quantity: 1, unitPriceMinor: netMinor };
}

function taxTypeOf(line: BookLine): string {
  if (line.vatRateBps > 0) return `${formatPercent(line.vatRateBps)} (VAT on Income)`;
  // Delivery bears the brewery's own rate. Unless that is 0%, what has no VAT is a deposit or a share of one.
  const isZeroRated = line.content.showsVat && line.entry.document.order.deliveryVatRateBps === 0;
  return isZeroRated && chargeOf(line) !== 'deposit' ? 'Zero Rated Income' : 'No VAT';
}

function accountOf(line: BookLine, { sales, delivery, deposits }: AccountCodes): string {
  return { beer: sales, adjustment: sales, delivery, deposit: deposits }[chargeOf(line)] ?? sales;
}

function referenceOf({ entry, content }: BookLine): string {
  if (entry.isCancellation) return `Cancels ${entry.document.number}`;
  if (content.credits) return `Credits ${content.credits.number}`;
  return [`Order ${content.orderNumber}`, content.purchaseOrder].filter(Boolean).join(', ');
}

// The address is left out, so that an import cannot change the one that a contact has in Xero.
const columnsFor = (codes: AccountCodes, names: Map<string, string>): CsvColumns<BookLine> => ({
  '*ContactName': ({ entry, content }) => names.get(entry.document.order.client?.id ?? '') ?? content.buyer.name,
  EmailAddress: blank,
  POAddressLine1: blank,
  POAddressLine2: blank,
  POAddressLine3: blank,
  POAddressLine4: blank,
  POCity: blank,
  PORegion: blank,
  POPostalCode: blank,
  POCountry: blank,
  // A number must be new to Xero, so a cancellation cannot have its credit note's.
  '*InvoiceNumber': ({ entry }) => `${entry.document.number}${entry.isCancellation ? '-X' : ''}`,
  Reference: referenceOf,
  '*InvoiceDate': ({ entry }) => dayFirst(entry.date),
  '*DueDate': ({ entry: { document, date } }) =>
    dayFirst((document.kind === 'invoice' && document.order.dueDate) || date),
  Total: ({ entry }) => pounds(grossOf(entry)),
  InventoryItemCode: blank,
  '*Description': describeLine,
  '*Quantity': (line) => unitsOf(line).quantity,
  '*UnitAmount': (line) => pounds(unitsOf(line).unitPriceMinor),
  Discount: blank,
  '*AccountCode': (line) => accountOf(line, codes),
  '*TaxType': taxTypeOf,
  TaxAmount: (line) => pounds(line.vatMinor),
  TrackingName1: blank,
  TrackingOption1: blank,
  TrackingName2: blank,
  TrackingOption2: blank,
  Currency: () => 'GBP',
  BrandingTheme: blank,
});

/** Fills each file as far as whole documents allow. There is always at least one. */
async function* splitIntoFiles(
  where: Prisma.BookEntryWhereInput,
): AsyncGenerator<{ rows: BookLine[]; isLast: boolean }, void> {
  let rows: BookLine[] = [];
  for await (const documents of readLines(where)) {
    for (const lines of documents) {
      if (rows.length > 0 && rows.length + lines.length > XERO_ROWS) {
        yield { rows, isLast: false };
        rows = [];
      }
      rows.push(...lines);
    }
  }
  yield { rows, isLast: true };
}

/** Replies with one CSV, or with a ZIP of several if Xero's limit needs them. */
export async function xeroReply(teamId: string, name: NameParts, where: Prisma.BookEntryWhereInput): Promise<Response> {
  const columns = columnsFor(await accountCodesOf(db(), teamId), await contactNames(teamId));
  // A byte order mark could be read as part of the first heading.
  const csvOf = (rows: BookLine[]): Chunks => csvChunks(columns, [rows], { bom: false });
  const files = splitIntoFiles(where);
  const { rows: firstRows = [], isLast } = (await files.next()).value ?? {};
  if (isLast) return downloadReply(name, 'csv', csvOf(firstRows));

  async function* numbered(): AsyncGenerator<ZippedFile> {
    let count = 0;
    const file = (rows: BookLine[]): ZippedFile => ({
      name: `${slugify(name.join(' '))}-part-${String(++count).padStart(3, '0')}.csv`,
      chunks: csvOf(rows),
    });
    yield file(firstRows);
    for await (const { rows } of files) yield file(rows);
  }
  return downloadReply(name, 'zip', zipChunks(numbered()));
}
