import { now } from '#lib/core/clock.ts';
import { formatDay, plural } from '#lib/core/format.ts';
import type { DeliveryNote } from '#lib/orders/documents/delivery-note.ts';
import { drawDeliveryNoteOn } from '#lib/orders/documents/pdf/draw-delivery-note.ts';
import { caption, COLOURS, LEFT, Sheet, WIDTH, type Block } from '#lib/orders/documents/pdf/sheet.ts';
import { drawTable, type Column } from '#lib/orders/documents/pdf/table.ts';
import type { Run, Stop } from '#lib/runs/schemas.ts';
import { formatWeight, kegsAndCasks, KIND_LABELS, stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';

type Brewery = { name: string; colour: string };

const blank = (label: string, gap: number = 7): Block['runs'][number] => caption(`${label} ${'_'.repeat(8)}`, gap);

const LOAD_COLUMNS: Column<Run['load'][number]>[] = [
  { header: 'Quantity', width: 44, cell: ({ quantity }) => [{ text: String(quantity), bold: true, size: 11 }] },
  {
    header: 'Beer',
    cell: ({ beerName, teamName }) => [{ text: beerName }, teamName ? caption(`From ${teamName}`) : null],
  },
  { header: 'Format', width: 140, cell: ({ format }) => [{ text: format }] },
  { header: 'Weight', width: 56, align: 'right', cell: ({ weightKg }) => [{ text: formatWeight(weightKg) }] },
  { header: 'Loaded', width: 50, align: 'right', cell: () => [blank('', 3)] },
];

function whereOf({ kind, name, address, phone, instructions }: Stop): Block['runs'] {
  const label = KIND_LABELS[kind];
  const place =
    address && [address.line1, address.line2, `${address.city} ${address.postcode}`].filter(Boolean).join(', ');
  return [
    label ? caption(label) : null,
    { text: name, bold: true },
    { text: place ?? 'No address given' },
    phone ? { text: phone, bold: true, gap: 2 } : null,
    // Blank lines are dropped, because a row cannot be split across pages.
    instructions ? { text: instructions.replace(/\s*\n\s*/g, ' / '), size: 8.5, gap: 3 } : null,
  ];
}

const MAX_LINES_A_STOP = 12;

function goodsOf({ kind, orders }: Stop): Block['runs'] {
  const isLong = orders.flatMap(({ lines }) => lines).length > MAX_LINES_A_STOP;
  return orders.flatMap(({ number, teamName, lines }, index) => [
    caption(`Order ${number}${kind === 'group_order' ? `, ${teamName}` : ''}`, index && 4),
    ...(isLong
      ? [{ text: `${plural(lines.length, 'line')}: see its note`, size: 8.5 }]
      : lines.map(({ quantity, beerName, format }) => ({ text: `${quantity} × ${beerName}, ${format}`, size: 8.5 }))),
  ]);
}

function emptiesOf({ emptiesHeld }: Stop): Block['runs'] {
  if (!emptiesHeld) return [];
  return [{ text: kegsAndCasks(emptiesHeld) || 'None expected', size: 8.5 }, blank('Kegs'), blank('Casks')];
}

const STOP_COLUMNS: Column<Stop & { number: number }>[] = [
  { header: 'Stop', width: 24, cell: ({ number }) => [{ text: String(number), bold: true, size: 11 }] },
  { header: 'Where', cell: whereOf },
  { header: 'Beer', width: 170, cell: goodsOf },
  { header: 'Empties to collect', width: 84, cell: emptiesOf },
];

function startPart(sheet: Sheet, title: string, run: Run, brewery: Brewery): void {
  const day = formatDay(run.date);
  sheet.startDocument(`${title} for ${day}`, brewery);
  const facts = [brewery.name, vanAndDriver(run), plural(stopTotal(run), 'stop')].join(' · ');
  sheet.write([
    {
      x: LEFT,
      width: WIDTH - 150,
      runs: [
        { text: title, bold: true, size: 20 },
        { text: facts, colour: COLOURS.muted, gap: 2 },
      ],
    },
    { x: LEFT + WIDTH - 150, width: 150, align: 'right', runs: [{ text: day, size: 14, gap: 5 }] },
  ]);
  sheet.y += 20;
}

function drawWeight(sheet: Sheet, { van, weightKg }: Run): void {
  const over = van ? weightKg - van.maxLoadKg : 0;
  const text = `About ${formatWeight(weightKg)}${van ? `, against a limit of ${formatWeight(van.maxLoadKg)}` : ''}`;
  const warning = over > 0 && { text: `That is ${formatWeight(over)} too heavy.`, bold: true, colour: COLOURS.danger };
  sheet.panel([{ x: LEFT + 12, width: WIDTH - 24, runs: [{ text, bold: true }, warning] }]);
  sheet.y += 16;
}

/** Draws the load sheet, then the stops, then each delivery note in the order of the stops. */
export async function drawRunSheet(
  run: Run,
  brewery: Brewery,
  notes: DeliveryNote[],
): Promise<Uint8Array<ArrayBuffer>> {
  const sheet = new Sheet(`Run on ${formatDay(run.date)}`, brewery, now());
  startPart(sheet, 'Load sheet', run, brewery);
  drawWeight(sheet, run);
  await drawTable(sheet, LOAD_COLUMNS, run.load, 0);
  startPart(sheet, 'Stops', run, brewery);
  // The numbers are those on the screen, which a failed stop keeps.
  const stops = run.stops
    .filter(({ status }) => status !== 'removed')
    .map((stop, index) => ({ ...stop, number: index + 1 }));
  await drawTable(
    sheet,
    STOP_COLUMNS,
    stops.filter(({ status }) => status !== 'failed'),
    0,
  );
  for (const note of notes) await drawDeliveryNoteOn(sheet, note);
  return sheet.finish();
}
