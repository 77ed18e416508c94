import { beerFields, variantFields } from '#lib/catalog/schemas.ts';
import type { Issue } from '#lib/core/errors.ts';
import { decimalMarkOf, readNumber, type DecimalMark } from '#lib/core/spreadsheets/read-number.ts';
import { readTable, type TableRow } from '#lib/core/spreadsheets/read-table.ts';
import {
  cellIssue,
  CellProblem,
  quoted,
  normaliseText,
  UNCALCULATED,
  unreadable,
  type Cell,
} from '#lib/core/spreadsheets/sheet.ts';
import { BEER_HEADINGS, LOOKS_LIKE_A_FRACTION, NUMBER_FORMATS, type BeerColumn } from './columns.ts';

/** This is one row of the file, once read. A blank cell is undefined. */
export interface BeerRow {
  number: number;
  name?: string;
  style?: string;
  targetAbv?: number;
  container?: string;
  packSize?: number;
  priceMinor?: number;
  stock?: number;
  sku?: string;
}

export interface BeerFile {
  rows: BeerRow[];
  issues: Issue[];
  notes: string[];
}

const TEXT_RULES = { name: beerFields.shape.name, style: beerFields.shape.style, sku: variantFields.shape.sku };

function readText(column: keyof typeof TEXT_RULES, cell: Cell): string {
  const text = normaliseText(cell);
  const fault = TEXT_RULES[column].safeParse(text).error?.issues[0];
  if (!fault) return text;
  const problem =
    fault.code === 'too_big' ? `is over ${fault.maximum} characters long` : 'has control characters in it';
  throw new CellProblem(`${quoted(cell)} ${problem}.`);
}

function readAbv(cell: Cell, mark: DecimalMark | null): number {
  const abv = readNumber(cell, { ...NUMBER_FORMATS.abv, decimals: 15 }, mark);
  if (abv > 0 && abv < LOOKS_LIKE_A_FRACTION && !String(cell).includes('%')) {
    const asPercent = Number((abv * 100).toFixed(2));
    throw new CellProblem(`${quoted(cell)} is ambiguous: it could mean ${asPercent}% or ${abv}%. Add the % sign.`);
  }
  return Math.round(abv * 100) / 100;
}

function readPackSize(cell: Cell, mark: DecimalMark | null): number {
  const size = /^(?:single|each)$/i.test(normaliseText(cell)) ? 1 : readNumber(cell, NUMBER_FORMATS['pack size'], mark);
  if (size === 0) throw new CellProblem('a pack holds at least 1.');
  return size;
}

function readRow({ number, cells }: TableRow<BeerColumn>, mark: DecimalMark | null, issues: Issue[]): BeerRow {
  function read<Value>(column: BeerColumn, reader: (cell: Cell) => Value): Value | undefined {
    try {
      if (cells[column] === UNCALCULATED)
        throw new CellProblem('its formula has no saved result. Open the workbook, save it again, and try again.');
      return cells[column] === undefined ? undefined : reader(cells[column]);
    } catch (error) {
      if (!(error instanceof CellProblem)) throw error;
      issues.push(cellIssue(number, column, error.message));
    }
  }
  return {
    number,
    name: read('name', (cell) => readText('name', cell)),
    style: read('style', (cell) => readText('style', cell)),
    targetAbv: read('abv', (cell) => readAbv(cell, mark)),
    container: read('container', String),
    packSize: read('pack size', (cell) => readPackSize(cell, mark)),
    priceMinor: read('price', (cell) => Math.round(readNumber(cell, NUMBER_FORMATS.price, mark) * 100)),
    stock: read('stock', (cell) => readNumber(cell, NUMBER_FORMATS.stock, mark)),
    sku: read('sku', (cell) => readText('sku', cell)),
  };
}

/** Spots a line of totals under the table, or a line of units under its headings. */
function isTotalsOrUnitsRow({ cells }: TableRow<BeerColumn>, index: number): boolean {
  const texts = Object.values(cells).map(normaliseText);
  const words = texts.filter((text) => text !== UNCALCULATED && !/^[£\d\s.,%]+$/.test(text));
  if (words.length === 1 && /^(?:grand |sub-? ?)?totals?:?$/i.test(words[0] ?? '')) return true;
  return (
    index === 0 && texts.every((text) => /^[([]?(?:[£%-]|gbp|pounds|units?|packs?|each|pcs|ex vat)[)\]]?$/i.test(text))
  );
}

/** Rows with a cell that cannot be read are left out, and named in `issues`. */
export async function readBeerFile(file: Blob): Promise<BeerFile> {
  const { columns, rows: tableRows, separator, issues, notes } = await readTable(file, BEER_HEADINGS);
  if (!columns.includes('name') && !columns.includes('sku')) {
    throw unreadable('The file needs a “name” or a “sku” column, to say which beer each row is about.');
  }
  const numbers = tableRows.flatMap(({ cells }) =>
    Object.entries(NUMBER_FORMATS).map(([column, format]): [Cell | undefined, typeof format] => [
      cells[column as BeerColumn],
      format,
    ]),
  );
  const mark = decimalMarkOf(numbers, separator);
  const rows: BeerRow[] = [];
  const skipped: number[] = [];
  for (const [index, tableRow] of tableRows.entries()) {
    const issuesBefore = issues.length;
    const row = isTotalsOrUnitsRow(tableRow, index) ? null : readRow(tableRow, mark, issues);
    if (!row) skipped.push(tableRow.number);
    else if (issues.length === issuesBefore) rows.push(row);
  }
  if (skipped.length > 0) notes.push(`Rows of totals or units, not imported: ${skipped.slice(0, 20).join(', ')}.`);
  return { rows, issues, notes };
}
