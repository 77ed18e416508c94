import { fieldError, type Issue } from '#lib/core/errors.ts';
import { titleOf } from '#lib/core/spreadsheets/assign-columns.ts';
import { MAX_ROWS } from '#lib/core/spreadsheets/limits.ts';
import { readNumber, readPence, type DecimalMark } from '#lib/core/spreadsheets/read-number.ts';
import type { Table, TableRow, UsedColumn } from '#lib/core/spreadsheets/read-table.ts';
import { cellIssue, CellProblem, quoted, readCell, unreadable, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import { NUMBER_FORMATS, ONE_FORMAT_COLUMNS, type ImportColumn } from './columns.ts';
import { parseContainer, SMALLEST_DRAUGHT_ML } from './parse-container.ts';

type Column = UsedColumn<ImportColumn>;

/** These are the columns of one format, in a list that has a row for each beer. */
interface FormatColumns {
  container: string;
  price?: Column;
  stock?: Column;
}

/** A bare whole number below this many pounds is more likely a count, in a stock sheet that has the same headings. */
const LOOKS_LIKE_A_COUNT = 10;

function formatKey({ subject = '' }: Column): string {
  const words = parseContainer(subject);
  return words ? [words.containerType, words.volumeMl, words.oneWay, words.packSize].join() : subject.toLowerCase();
}

/** Under a heading such as "Cans", the price of a case would otherwise become the price of one can. */
function requireFormat(column: Column): void {
  const title = quoted(titleOf(column));
  if (!column.subject) throw unreadable(`Say which format the column ${title} is for, such as “30 L keg”.`);
  const { containerType, volumeMl = Infinity, packSize } = parseContainer(column.subject) ?? {};
  if (!packSize && (containerType === 'can' || containerType === 'bottle' || volumeMl < SMALLEST_DRAUGHT_ML)) {
    throw unreadable(
      `The column ${title} does not say how many are in a pack. Give its format as “24 x 440ml cans”, or “1 x …” for singles.`,
    );
  }
}

/** Returns nothing for a list that has a row for each format. */
export function findFormatColumns({ columns, rows }: Table<ImportColumn>): FormatColumns[] {
  const withSubject = columns.filter(({ subject }) => subject !== undefined);
  const stray = columns.find(({ column }) => ONE_FORMAT_COLUMNS.includes(column));
  if (withSubject.length > 0 && stray) {
    throw unreadable(
      `${quoted(titleOf(stray))} cannot be the ${stray.column} in a list that has a column for each format. Ignore it, or say which format it is for.`,
    );
  }
  const formats = [...Map.groupBy(withSubject, formatKey).values()].map((group): FormatColumns => {
    const [price, stock] = ['format price', 'format stock'].map((kind) => {
      const [first, second] = group.filter(({ column }) => column === kind);
      if (!first || !second) return first;
      const both = `${quoted(titleOf(first))} and ${quoted(titleOf(second))}`;
      throw unreadable(`${both} are for the same format. Ignore, rename or remove one of them.`);
    });
    for (const column of group) if (rows.some(({ subjectCells }) => subjectCells.has(column))) requireFormat(column);
    return { container: group[0]?.subject ?? '', price, stock };
  });
  const countIn = ({ subjectCells }: TableRow<ImportColumn>): number =>
    formats.filter(({ price, stock }) => [price, stock].some((column) => column && subjectCells.has(column))).length;
  if (rows.reduce((sum, row) => sum + countIn(row), 0) > MAX_ROWS) {
    const message = `The file has more than ${MAX_ROWS.toLocaleString('en-GB')} formats. Split it into smaller files.`;
    throw fieldError('file', message, 'too_large');
  }
  return formats;
}

/** Returns undefined for a price of nothing, which is how a formula says that the beer is not in this format. */
function readFormatPrice(cell: Cell, { by, heading }: Column, mark: DecimalMark | null): number | undefined {
  const priceMinor = readPence(cell, NUMBER_FORMATS.price, mark);
  if (priceMinor === 0) return undefined;
  const isKnownToBeMoney = by !== 'heading' || /£|price|vat/i.test(heading) || /\D/.test(String(cell));
  if (isKnownToBeMoney || priceMinor >= LOOKS_LIKE_A_COUNT * 100) return priceMinor;
  throw new CellProblem(`${quoted(cell)} could be a count. Say what the column is, or add “price” to its heading.`);
}

/** Reads the formats that a row has a price or a stock figure for. */
export function readFormats(
  { number, subjectCells }: TableRow<ImportColumn>,
  formats: FormatColumns[],
  mark: DecimalMark | null,
  issues: Issue[],
): { container: string; priceMinor?: number; stock?: number }[] {
  function read(column: Column, as: string, reader: (cell: Cell) => number | undefined): number | undefined {
    return readCell(subjectCells.get(column), reader, (problem) =>
      issues.push(cellIssue(number, as, `under ${quoted(titleOf(column))}, ${problem}`)),
    );
  }
  return formats
    .map(({ container, price, stock }) => ({
      container,
      priceMinor: price && read(price, 'price', (cell) => readFormatPrice(cell, price, mark)),
      stock: stock && read(stock, 'stock', (cell) => readNumber(cell, NUMBER_FORMATS.stock, mark)),
    }))
    .filter(({ priceMinor, stock }) => priceMinor !== undefined || stock !== undefined);
}
