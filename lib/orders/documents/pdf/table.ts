import { setImmediate as nextTurn } from 'node:timers/promises';
import { caption, COLOURS, LEFT, WIDTH, type Block, type Sheet } from './sheet.ts';

export interface Column<Row> {
  header: string;
  /** Leave this out for one column, which then takes the remaining width. */
  width?: number;
  align?: 'right';
  cell(row: Row): Block['runs'];
}

const PADDING = 6;
const GUTTER = 8;
const ROWS_BETWEEN_YIELDS = 10;

/**
 * Draws a table, with its header on each page. If what follows the table needs a new page, the last row moves there
 * with it.
 */
export async function drawTable<Row>(
  sheet: Sheet,
  columns: Column<Row>[],
  rows: Row[],
  followingHeight: number,
): Promise<void> {
  const spare = columns.reduce((rest, { width = 0 }) => rest - width, WIDTH - GUTTER * (columns.length - 1));

  function across(runsOf: (column: Column<Row>) => Block['runs']): Block[] {
    let next = LEFT;
    return columns.map((column) => {
      const block = { x: next, width: column.width ?? spare, align: column.align, runs: runsOf(column) };
      next += block.width + GUTTER;
      return block;
    });
  }

  const header = across((column) => [caption(column.header)]);
  const headerHeight = sheet.heightOf(header) + PADDING;
  for (const [index, row] of rows.entries()) {
    // Yielding to the event loop stops a long document from holding up other requests.
    if (index % ROWS_BETWEEN_YIELDS === 0) await nextTurn();
    const cells = across((column) => column.cell(row));
    const above = index === 0 ? headerHeight : 0;
    const below = index === rows.length - 1 ? followingHeight : 0;
    if (sheet.makeRoom(above + sheet.heightOf(cells) + 2 * PADDING + below) || index === 0) {
      sheet.write(header);
      sheet.y += PADDING;
      sheet.rule(COLOURS.ink);
    }
    sheet.y += PADDING;
    sheet.write(cells);
    sheet.y += PADDING;
    sheet.rule();
  }
}
