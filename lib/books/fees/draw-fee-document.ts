import { formatDate, formatMoney, formatPercent } from '#lib/core/format.ts';
import { totalOf } from '#lib/orders/documents/content.ts';
import { drawHeading } from '#lib/orders/documents/pdf/heading.ts';
import { caption, COLOURS, Sheet, type Run } from '#lib/orders/documents/pdf/sheet.ts';
import type { Column } from '#lib/orders/documents/pdf/table.ts';
import { drawTableWithTotals, type Amount } from '#lib/orders/documents/pdf/totals.ts';
import type { FeeDocument } from '#prisma/client/client.ts';
import { feeContent, feeDocumentTitle, type FeeLine } from './content.ts';
import { formatMonth, lastDayOf } from './months.ts';

const WORDS = {
  fee_invoice: {
    lead: 'Nothing to pay',
    remark:
      'Each fee was taken from its payment, and each return was paid to your Stripe balance. Your statement lists them all. Plans are invoiced separately.',
    total: 'Total paid',
  },
  hub_statement: {
    lead: 'Paid to your Stripe balance',
    remark:
      'This is not a VAT invoice. Each amount is what a client paid for the delivery, with any VAT that its brewery charged. The platform passed it on whole.',
    total: 'Total paid to you',
  },
};

function columnsOf(showsVat: boolean): Column<FeeLine>[] {
  const rate: Column<FeeLine> = {
    header: 'VAT rate',
    width: 50,
    align: 'right',
    cell: ({ vatRateBps }) => [{ text: vatRateBps === null ? 'No VAT' : formatPercent(vatRateBps) }],
  };
  return [
    { header: 'Description', cell: (line) => [{ text: line.description }, line.detail ? caption(line.detail) : null] },
    ...(showsVat ? [rate] : []),
    {
      header: showsVat ? 'Net' : 'Amount',
      width: 80,
      align: 'right',
      cell: ({ netMinor }) => [{ text: formatMoney(netMinor), tabular: true }],
    },
  ];
}

export async function drawFeeDocument(row: FeeDocument): Promise<Uint8Array<ArrayBuffer>> {
  const { kind, number, month, netMinor, vatMinor, totalMinor, issuedAt } = row;
  const { platform, brewery, lines } = feeContent.parse(row.content);
  const taxed = lines.filter(({ vatRateBps }) => vatRateBps !== null);
  const showsVat = taxed.length > 0;
  const title = feeDocumentTitle(row);
  const sheet = new Sheet(`${title} ${number}`, platform, issuedAt);
  drawHeading(sheet, {
    title,
    number,
    seller: showsVat ? platform : { ...platform, vatNumber: null },
    buyer: brewery,
    buyerLabel: 'To',
    facts: [
      ['Date', formatDate(issuedAt)],
      ['For', formatMonth(month)],
      ['Tax point', showsVat ? formatDate(lastDayOf(month), 'UTC') : null],
    ],
  });
  const { lead, remark, total } = WORDS[kind];
  const remarks: Run[] = [
    { text: lead, bold: true },
    { text: remark, colour: COLOURS.muted },
  ];
  if (kind === 'fee_invoice' && !showsVat) remarks.push({ text: 'No VAT is charged.', colour: COLOURS.muted, gap: 8 });
  const subtotals: Amount[] = [
    ['Total before VAT', netMinor],
    [`VAT at ${formatPercent(taxed[0]?.vatRateBps ?? 0)} on ${formatMoney(totalOf(taxed).netMinor)}`, vatMinor],
  ];
  await drawTableWithTotals(sheet, columnsOf(showsVat), lines, {
    remarks,
    subtotals: showsVat ? subtotals : [],
    total: [totalMinor < 0 ? 'Total' : total, totalMinor],
  });
  return sheet.finish();
}
