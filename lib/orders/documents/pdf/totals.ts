import { formatMoney } from '#lib/core/format.ts';
import { COLOURS, LEFT, WIDTH, type Run, type Sheet } from './sheet.ts';
import { drawTable, type Column } from './table.ts';

export type Amount = [label: string, minor: number];

interface Ending {
  /** These are printed to the left of the totals. */
  remarks: Run[];
  subtotals: Amount[];
  total: Amount;
}

const TOTALS_WIDTH = 240;
const TOTALS_LEFT = LEFT + WIDTH - TOTALS_WIDTH;
const TOTALS_ROW = 18;

function drawAmount(sheet: Sheet, label: Run, minor: number): void {
  const { y } = sheet;
  sheet.write([
    { x: TOTALS_LEFT, width: TOTALS_WIDTH - 90, runs: [label] },
    {
      x: TOTALS_LEFT + TOTALS_WIDTH - 90,
      width: 90,
      align: 'right',
      runs: [{ ...label, colour: COLOURS.ink, text: formatMoney(minor), tabular: true }],
    },
  ]);
  sheet.y = y + TOTALS_ROW;
}

/** Draws a table of charges with its remarks and totals, which stay on the page of its last row. */
export async function drawTableWithTotals<Row>(
  sheet: Sheet,
  columns: Column<Row>[],
  rows: Row[],
  { remarks, subtotals, total }: Ending,
): Promise<void> {
  const aside = { x: LEFT, width: WIDTH - TOTALS_WIDTH - 32, runs: remarks };
  const endHeight = Math.max(sheet.heightOf([aside]), (subtotals.length + 2) * TOTALS_ROW);
  await drawTable(sheet, columns, rows, endHeight + 16);
  const top = (sheet.y += 16);
  sheet.write([aside]);
  sheet.y = top;
  for (const [text, minor] of subtotals) drawAmount(sheet, { text, colour: COLOURS.muted }, minor);
  if (subtotals.length > 0) {
    sheet.rule(COLOURS.ink, TOTALS_LEFT, TOTALS_WIDTH);
    sheet.y += 8;
  }
  drawAmount(sheet, { text: total[0], bold: true, size: 13 }, total[1]);
}
