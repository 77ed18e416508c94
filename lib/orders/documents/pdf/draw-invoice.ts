import { formatDate, formatMoney, formatPercent } from '#lib/core/format.ts';
import { percentOf } from '#lib/core/money.ts';
import { ratesOf, totalAt, totalOf, type DocumentContent, type DocumentLine } from '#lib/orders/documents/content.ts';
import { howToPay } from '#lib/orders/documents/how-to-pay.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import { drawHeading } from './heading.ts';
import { caption, COLOURS, LEFT, Sheet, WIDTH, type Run } from './sheet.ts';
import type { Column } from './table.ts';
import { drawTableWithTotals, type Amount } from './totals.ts';

export type Issued = DocumentContent & {
  number: string;
  issuedAt: Date;
  correctedAt?: Date;
  cancelledOn?: string;
  payUrl?: string;
};

function figures(header: string, width: number, textOf: (line: DocumentLine) => string): Column<DocumentLine> {
  return { header, width, align: 'right', cell: (line) => [{ text: textOf(line) }] };
}

/** Explains each rate whose VAT, added up by line, is not that rate of its total. */
function roundingRemarks({ lines, credits }: Issued): string[] {
  return ratesOf(lines).flatMap((rate) => {
    const { netMinor, vatMinor } = totalAt(rate, lines);
    const excessMinor = vatMinor - percentOf(netMinor, rate);
    if (excessMinor === 0) return [];
    const why = credits ? 'VAT is credited as the invoice rounded it' : 'VAT is rounded on each line and then added up';
    const difference = `${formatMoney(Math.abs(excessMinor))} ${excessMinor > 0 ? 'more' : 'less'}`;
    return `${why}, so it is ${difference} than ${formatPercent(rate)} of ${formatMoney(netMinor)}.`;
  });
}

function columnsOf(issued: Issued): Column<DocumentLine>[] {
  const { showsVat } = issued;
  return [
    {
      header: 'Description',
      cell: ({ description, detail }) => [{ text: description }, detail ? caption(detail) : null],
    },
    figures('Quantity', 40, (line) => String(line.quantity)),
    figures('Unit price', 68, (line) => formatMoney(line.unitPriceMinor)),
    ...(showsVat ? [figures('VAT rate', 44, (line) => formatPercent(line.vatRateBps))] : []),
    ...(roundingRemarks(issued).length > 0 ? [figures('VAT', 60, (line) => formatMoney(line.vatMinor))] : []),
    {
      header: showsVat ? 'Net' : 'Amount',
      width: 72,
      align: 'right',
      cell: (line) => [{ text: formatMoney(line.netMinor), tabular: true }],
    },
  ];
}

function subtotalsOf({ showsVat, lines }: Issued): Amount[] {
  if (!showsVat) return [];
  const byRate = ratesOf(lines).map((rate): Amount => {
    const { netMinor, vatMinor } = totalAt(rate, lines);
    return [`VAT at ${formatPercent(rate)} on ${formatMoney(netMinor)}`, vatMinor];
  });
  const { netMinor, vatMinor } = totalOf(lines);
  const allVat: Amount[] = byRate.length > 1 ? [['Total VAT', vatMinor]] : [];
  return [['Total before VAT', netMinor], ...byRate, ...allVat];
}

function vatRemark({ showsVat, seller, credits }: Issued): string | null {
  if (!showsVat) return `${seller.name} is not registered for VAT, so no VAT is charged.`;
  if (seller.vatNumber || credits) return null;
  return 'This is not a VAT invoice, because it has no VAT number. Ask the brewery for one before you reclaim the VAT.';
}

function paymentOf(issued: Issued): Run[] {
  const { number, credits, card, account, taxPoint, timeZone } = issued;
  const say = (heading: string, ...lines: string[]): Run[] => [
    { text: heading, bold: true },
    ...lines.map((text) => ({ text, colour: account && !credits ? COLOURS.ink : COLOURS.muted })),
  ];
  if (account && credits) return say('Credited to your account', 'Take it off your next payment.');
  if (account) return say(`Please pay by ${formatDate(account.dueDate, 'UTC')}`, ...howToPay(number, issued));
  const how = `${card ? `${card.replace(/^./, (first) => first.toUpperCase())}, ` : ''}${formatDate(taxPoint, timeZone)}.`;
  return credits ? say('Refunded to the card', how) : say('Paid by card', `${how} Nothing is owed.`);
}

function remarksOf(issued: Issued, isCancelled: boolean): Run[] {
  const remarks = [vatRemark(issued) ?? [], roundingRemarks(issued)].flat();
  return [
    ...(isCancelled ? [] : paymentOf(issued)),
    ...remarks.map((text) => ({ text, colour: COLOURS.muted, gap: 8 })),
  ];
}

function titleOf({ credits, showsVat, seller }: Issued): string {
  if (credits) return 'Credit note';
  return showsVat && seller.vatNumber ? 'VAT invoice' : 'Invoice';
}

function nameOf(issued: Issued, isCancelled: boolean): string {
  const marks = `${issued.correctedAt ? ' (corrected copy)' : ''}${isCancelled ? ' (cancelled)' : ''}`;
  return `${titleOf(issued)} ${issued.number}${marks}`;
}

/** Draws an invoice or a credit note, which share one layout. */
async function drawInvoiceOn(sheet: Sheet, issued: Issued, isCancelled: boolean): Promise<void> {
  const { number, seller, buyer, credits, showsVat, timeZone, lines, correctedAt } = issued;
  const owed = credits ? undefined : issued.account;
  const title = titleOf(issued);
  sheet.startDocument(nameOf(issued, isCancelled), seller);
  drawHeading(sheet, {
    title,
    number,
    seller: showsVat ? seller : { ...seller, vatNumber: null },
    buyer,
    buyerLabel: 'To',
    facts: [
      ['Date', formatDate(issued.issuedAt, timeZone)],
      ['Tax point', showsVat ? formatDate(issued.taxPoint, timeZone) : null],
      ['Due', owed && formatDate(owed.dueDate, 'UTC')],
      ['Terms', owed?.terms],
      ['Credits invoice', credits && `${credits.number}, ${formatDate(credits.issuedAt, timeZone)}`],
      ['Order', String(issued.orderNumber)],
      ['Purchase order', issued.purchaseOrder],
    ],
  });

  const notice = (runs: Run[], colour?: string): void => {
    sheet.panel([{ x: LEFT + 12, width: WIDTH - 24, runs }], colour);
    sheet.y += 16;
  };
  if (correctedAt) {
    const [first, corrected] = [issued.issuedAt, correctedAt].map((time) => formatDate(time, timeZone));
    const why = `Issued on ${corrected} to complete the seller’s details, because ${number} of ${first} had no VAT number.`;
    const once = `It is not a second ${credits ? 'credit' : 'charge'}: the amounts are the same, and count only once.`;
    notice([{ text: 'Corrected copy', bold: true, size: 12 }, { text: `${why} ${once}` }]);
  }
  if (isCancelled) {
    const why = 'The refund failed, so this note credits nothing. It is kept so that the numbers have no gap.';
    const when = issued.cancelledOn ? ` In the books, it is reversed on ${formatDate(issued.cancelledOn, 'UTC')}.` : '';
    notice([{ text: 'Cancelled', bold: true, size: 12, colour: COLOURS.danger }, { text: why + when }], '#fcebe9');
  }
  if (issued.payUrl) {
    const link = issued.payUrl;
    notice([
      { text: 'Pay by card, with no login', bold: true, link },
      { text: link, link, gap: 2 },
    ]);
  }
  if (credits?.reason) notice([caption('Reason'), { text: credits.reason, gap: 2 }]);

  await drawTableWithTotals(sheet, columnsOf(issued), lines, {
    remarks: remarksOf(issued, isCancelled),
    subtotals: subtotalsOf(issued),
    total: [credits ? 'Total credit' : `Total ${owed ? 'due' : 'paid'}`, grossOf(totalOf(lines))],
  });
}

/** Any `more` invoices follow the first in the same PDF, each on a new page. */
export async function drawInvoice(
  issued: Issued,
  isCancelled: boolean,
  more: Issued[] = [],
): Promise<Uint8Array<ArrayBuffer>> {
  const sheet = new Sheet(nameOf(issued, isCancelled), issued.seller, issued.correctedAt ?? issued.issuedAt);
  await drawInvoiceOn(sheet, issued, isCancelled);
  for (const invoice of more) await drawInvoiceOn(sheet, invoice, false);
  return sheet.finish();
}
