import { CONTAINER_TYPES } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import { formatDate, formatDay, formatVolume, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { DeliveredLine, DeliveryNote } from '#lib/orders/documents/delivery-note.ts';
import { drawHeading } from './heading.ts';
import { caption, COLOURS, LEFT, Sheet, WIDTH } from './sheet.ts';
import { drawTable, type Column } from './table.ts';

const BOX_HEIGHT = 112;
const END_HEIGHT = BOX_HEIGHT + 60;

const COLUMNS: Column<DeliveredLine>[] = [
  { header: 'Quantity', width: 44, cell: (line) => [{ text: String(line.quantity), bold: true, size: 11 }] },
  {
    header: 'Beer',
    cell: ({ beerName, abv, allergens }) => [
      { text: abv === null ? beerName : `${beerName}, ${abv}%` },
      allergens.length > 0 && caption(`Contains ${allergens.join(', ')}`),
    ],
  },
  { header: 'Format', width: 140, cell: ({ format, sku }) => [{ text: format }, sku ? caption(sku) : null] },
  { header: 'Volume', width: 64, align: 'right', cell: (line) => [{ text: formatVolume(line.volumeMl) }] },
];

function loadOf(lines: DeliveredLine[]): string {
  const counts = CONTAINER_TYPES.flatMap((type) => {
    const count = sumOf(lines, (line) => (line.containerType === type ? line.containers : 0));
    return count > 0 ? plural(count, type) : [];
  });
  return `${counts.join(', ')} · ${formatVolume(sumOf(lines, (line) => line.volumeMl))} in all`;
}

function drawSignatureBox(sheet: Sheet): void {
  const top = sheet.y;
  sheet.pdf.roundedRect(LEFT, top, WIDTH, BOX_HEIGHT, 6).lineWidth(0.6).stroke(COLOURS.muted);
  const rows = [
    ['Empty kegs collected', 'Empty casks collected', 'Anything short or damaged'],
    ['Received by (over 18)', 'Signature', 'Date and time'],
  ];
  const width = (WIDTH - 4 * 16) / 3;
  for (const [row, labels] of rows.entries()) {
    for (const [column, label] of labels.entries()) {
      const x = LEFT + 16 + column * (width + 16);
      sheet.y = top + 36 + row * 50;
      sheet.rule(COLOURS.muted, x, width);
      sheet.write([{ x, width, runs: [caption(label, 3)] }]);
    }
  }
}

export async function drawDeliveryNote({
  order,
  seller,
  buyer,
  lines,
}: DeliveryNote): Promise<Uint8Array<ArrayBuffer>> {
  const { number, groupOrder, notes, dispatchedAt, team } = order;
  const sheet = new Sheet(`Delivery note for order ${number}`, seller, order.paidAt ?? now());
  drawHeading(sheet, {
    title: 'Delivery note',
    number: `Order ${number}`,
    seller: { ...seller, vatNumber: null },
    buyer,
    buyerLabel: 'Deliver to',
    facts: [
      ['Ordered', formatDate(order.placedAt ?? order.createdAt, team.timeZone)],
      ['Dispatched', dispatchedAt && formatDate(dispatchedAt, team.timeZone)],
      ['Shared delivery', groupOrder && `${groupOrder.group.name}, ${formatDay(groupOrder.deliveryDate)}`],
      ['Purchase order', order.purchaseOrder],
    ],
  });
  if (notes) {
    const runs = [caption('Delivery instructions'), { text: notes, gap: 2 }];
    sheet.panel([{ x: LEFT + 12, width: WIDTH - 24, runs }]);
    sheet.y += 16;
  }
  await drawTable(sheet, COLUMNS, lines, END_HEIGHT);
  sheet.write([{ x: LEFT, width: WIDTH, runs: [{ text: loadOf(lines), bold: true, gap: 12 }] }]);
  sheet.y += 20;
  drawSignatureBox(sheet);
  return sheet.finish();
}
