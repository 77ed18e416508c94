import { CONTAINER_TYPES } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import { formatDate, formatDay, formatVolume, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { DeliveredLine, DeliveryNote } from '#lib/orders/documents/delivery-note.ts';
import { hubTripOf } from '#lib/orders/shared-delivery/hub-words.ts';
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

/** Adds a note to a PDF, starting on a new page. */
export async function drawDeliveryNoteOn(
  sheet: Sheet,
  { order, seller, buyer, lines, hub }: DeliveryNote,
): Promise<void> {
  const { number, groupOrder, notes, dispatchedAt, team } = order;
  const isCollected = order.deliveryMethod === 'collection';
  sheet.startDocument(`Delivery note for order ${number}`, seller);
  drawHeading(sheet, {
    title: 'Delivery note',
    number: `Order ${number}`,
    seller: { ...seller, vatNumber: null },
    buyer: hub ?? buyer,
    buyerLabel: hub ? 'Deliver to the hub' : isCollected ? 'Collected by' : 'Deliver to',
    facts: [
      ['Ordered', formatDate(order.placedAt ?? order.createdAt, team.timeZone)],
      ['Dispatched', dispatchedAt && formatDate(dispatchedAt, team.timeZone)],
      ['Drop off by', hub && groupOrder && formatDay(groupOrder.dropOffDate)],
      ['Shared delivery', groupOrder && `${groupOrder.group.name}, ${formatDay(groupOrder.deliveryDate)}`],
      [
        isCollected ? 'Collection day' : 'Delivery day',
        !groupOrder && order.deliveryDate ? formatDay(order.deliveryDate) : null,
      ],
      ['Purchase order', order.purchaseOrder],
    ],
  });
  // The buyer's address and instructions are left off a note for the hub, so that they cannot mislead its driver.
  const [label, advice] = hub ? ['Shared delivery', hubTripOf(order)] : ['Delivery instructions', notes];
  if (advice) {
    const runs = [caption(label), { text: advice, gap: 2, bold: hub !== null }];
    sheet.panel([{ x: LEFT + 12, width: WIDTH - 24, runs }]);
    sheet.y += 16;
  }
  await drawTable(sheet, COLUMNS, lines, END_HEIGHT);
  sheet.write([{ x: LEFT, width: WIDTH, runs: [{ text: loadOf(lines), bold: true, gap: 12 }] }]);
  sheet.y += 20;
  drawSignatureBox(sheet);
}

export async function drawDeliveryNote(note: DeliveryNote): Promise<Uint8Array<ArrayBuffer>> {
  const sheet = new Sheet(`Delivery note for order ${note.order.number}`, note.seller, note.order.paidAt ?? now());
  await drawDeliveryNoteOn(sheet, note);
  return sheet.finish();
}

/** `leftOut` says, a sentence for each, which orders were asked for and have no note. */
export async function drawDeliveryNotes(
  notes: [DeliveryNote, ...DeliveryNote[]],
  leftOut: string[],
): Promise<Uint8Array<ArrayBuffer>> {
  const [{ seller }] = notes;
  const sheet = new Sheet('Delivery notes', seller, now());
  for (const note of notes) await drawDeliveryNoteOn(sheet, note);
  if (leftOut.length > 0) {
    sheet.startDocument('Not printed', seller);
    await drawTable(sheet, [{ header: 'Not printed', cell: (text) => [{ text }] }], leftOut, 0);
  }
  return sheet.finish();
}
