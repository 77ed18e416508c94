import { now } from '#lib/core/clock.ts';
import type { MailSection } from '#lib/core/mail/content.ts';
import { sellerOf } from '#lib/orders/documents/parties.ts';
import { drawTitle } from '#lib/orders/documents/pdf/heading.ts';
import { caption, COLOURS, LEFT, Sheet, WIDTH, type Run } from '#lib/orders/documents/pdf/sheet.ts';
import { drawTable, type Column } from '#lib/orders/documents/pdf/table.ts';
import type { ComposedList } from './compose-list.ts';
import { orderingLine } from './write-list.ts';

type Item = MailSection['items'][number];

/** Every row names its beer, because a page can end between two of its formats. */
type Row = Item['rows'][number] & { beer: Item; isFirst: boolean };

const COLUMNS: Column<Row>[] = [
  {
    header: 'Beer',
    cell: ({ beer: { name, detail }, isFirst }) =>
      isFirst ? [{ text: name, bold: true }, detail ? caption(detail) : null] : [{ text: name, colour: COLOURS.muted }],
  },
  { header: 'Format', width: 110, cell: ({ label }) => [{ text: label }] },
  { header: 'Stock', width: 120, cell: ({ remark }) => [{ text: remark, colour: COLOURS.muted }] },
  { header: 'Price', width: 60, align: 'right', cell: ({ value }) => [{ text: value, tabular: true }] },
];

export async function drawList(list: ComposedList): Promise<Uint8Array<ArrayBuffer>> {
  const seller = sellerOf(list.team);
  const sheet = new Sheet(`Available on ${list.date}`, seller, now());
  const say = (run: Run, roomBelow: number = 0): void => {
    const blocks = [{ x: LEFT, width: WIDTH, runs: [run] }];
    sheet.makeRoom(sheet.heightOf(blocks) + roomBelow);
    sheet.write(blocks);
  };
  drawTitle(sheet, { title: 'Available now', number: list.date, seller });
  if (list.client) say({ text: `For ${list.client.name}`, bold: true, size: 11 });
  // A line at a time, so that a long note can run on to another page.
  for (const text of list.note?.split(/\n+/) ?? []) say({ text, size: 10.5, gap: 5 });
  if (list.delivery.length > 0) {
    sheet.y += 12;
    sheet.panel([{ x: LEFT + 12, width: WIDTH - 24, runs: list.delivery.map((text) => ({ text })) }]);
  }
  for (const { title, items } of list.sections) {
    say({ text: title, bold: true, size: 13, gap: 18 }, 70);
    sheet.y += 6;
    const rows = items.flatMap((item) => item.rows.map((row, index) => ({ ...row, beer: item, isFirst: index === 0 })));
    await drawTable(sheet, COLUMNS, rows, 0);
  }
  say({ text: list.smallPrint, colour: COLOURS.muted, gap: 14 }, 40);
  say({ text: orderingLine(list), bold: true, gap: 6 });
  say(
    caption(
      [...seller.address, ...seller.contact, ...(seller.awrsNumber ? [`AWRS ${seller.awrsNumber}`] : [])].join(' · '),
      6,
    ),
  );
  return sheet.finish();
}
