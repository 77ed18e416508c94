import { beerFields, variantFields } from '#lib/catalog/schemas.ts';
import type { Traits } from '#lib/catalog/traits.ts';
import type { Coupler } from '#lib/catalog/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import {
  decimalMarkOf,
  readNumber,
  readPence,
  type DecimalMark,
  type NumberFormat,
} from '#lib/core/spreadsheets/read-number.ts';
import { OTHER_CURRENCY } from '#lib/core/spreadsheets/currency-headings.ts';
import type { Table, TableRow } from '#lib/core/spreadsheets/read-table.ts';
import {
  cellIssue,
  CellProblem,
  isPlaceholder,
  quoted,
  normaliseText,
  readCell,
  rowList,
  UNCALCULATED,
  unreadable,
  type Cell,
} from '#lib/core/spreadsheets/sheet.ts';
import {
  LOOKS_LIKE_A_FRACTION,
  NUMBER_FORMATS,
  unfitForPrices,
  WITH_VAT,
  type BeerColumn,
  type ImportColumn,
} from './columns.ts';
import { findFormatColumns, readFormats } from './format-columns.ts';
import { parseContainer } from './parse-container.ts';
import { readCoupler, readTrait } from './read-details.ts';

/** This is one format of a beer, as the file gives it. A blank cell is undefined. Several may share a row's number. */
export interface BeerRow extends Partial<Traits> {
  number: number;
  name?: string;
  style?: string;
  targetAbv?: number;
  container?: string;
  packSize?: number;
  priceMinor?: number;
  stock?: number;
  sku?: string;
  coupler?: Coupler;
}

interface BeerRows {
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

/** A size stands for the container, or completes one that is only a kind, such as "Keg" beside "50L". */
function containerOf({ container, size }: TableRow<ImportColumn>['cells']): Cell | undefined {
  if (container === undefined || size === undefined) return container ?? size;
  const both = `${size} ${container}`;
  return !parseContainer(String(container))?.volumeMl && parseContainer(both) ? both : container;
}

function readRow({ number, cells: given }: TableRow<ImportColumn>, mark: DecimalMark | null, issues: Issue[]): BeerRow {
  // A beer can be called "N/A", but beside a SKU the name is optional.
  const name = given.sku !== undefined && isPlaceholder(given.name ?? '') ? undefined : given.name;
  const cells = { ...given, name, container: containerOf(given) };
  const read = <Value>(column: BeerColumn, reader: (cell: Cell) => Value): Value | undefined =>
    readCell(cells[column], reader, (problem) => issues.push(cellIssue(number, column, problem)));
  return {
    number,
    name: read('name', (cell) => readText('name', cell)),
    style: read('style', (cell) => readText('style', cell)),
    targetAbv: read('abv', (cell) => readAbv(cell, mark)),
    container: read('container', String),
    packSize: read('pack size', (cell) => readPackSize(cell, mark)),
    priceMinor: read('price', (cell) => readPence(cell, NUMBER_FORMATS.price, mark)),
    stock: read('stock', (cell) => readNumber(cell, NUMBER_FORMATS.stock, mark)),
    sku: read('sku', (cell) => readText('sku', cell)),
    isVegan: read('vegan', (cell) => readTrait('vegan', cell)),
    isGlutenFree: read('gluten free', (cell) => readTrait('gluten free', cell)),
    isUnfined: read('unfined', (cell) => readTrait('unfined', cell)),
    coupler: read('coupler', readCoupler),
  };
}

/** Spots a line of totals under the table, or a line of units under its headings. */
function isTotalsOrUnitsRow({ cells, subjectCells }: TableRow<ImportColumn>, index: number): boolean {
  const texts = [...Object.values(cells), ...subjectCells.values()].map(normaliseText);
  const words = texts.filter((text) => text !== UNCALCULATED && !/^[£\d\s.,%]+$/.test(text));
  if (words.length === 1 && /^(?:grand |sub-? ?)?totals?:?$/i.test(words[0] ?? '')) return true;
  return (
    index === 0 && texts.every((text) => /^[([]?(?:[£%-]|gbp|pounds|units?|packs?|each|pcs|ex vat)[)\]]?$/i.test(text))
  );
}

const PRICE_TERMS = new RegExp(
  `\\bprices? (?:are |shown |quoted )*(?:${WITH_VAT.source}|in (?:${OTHER_CURRENCY.source}))`,
  'i',
);

/** Refuses prices that a title, or a line of units under the headings, says are not pounds before VAT. */
function requirePoundsBeforeVat({ columns, titles, rows: [first] }: Table<ImportColumn>): void {
  if (!columns.some(({ column }) => column === 'price' || column === 'format price')) return;
  const units = [first?.cells.price, ...(first?.subjectCells.values() ?? [])].map(normaliseText);
  const terms = [
    ...titles.map((title) => PRICE_TERMS.exec(title)?.[0] ?? ''),
    ...units.filter((text) => !/\d/.test(text)),
  ];
  for (const text of terms) {
    const fault = unfitForPrices(text);
    if (fault) throw unreadable(`The file says ${quoted(text)}, so its price column ${fault}`);
  }
}

function numbersIn({ cells, subjectCells }: TableRow<ImportColumn>): [Cell | undefined, NumberFormat][] {
  const formats = Object.entries(NUMBER_FORMATS) as [BeerColumn, NumberFormat][];
  return [
    ...formats.map(([column, format]): [Cell | undefined, NumberFormat] => [cells[column], format]),
    ...[...subjectCells.values()].map((cell): [Cell, NumberFormat] => [cell, NUMBER_FORMATS.price]),
  ];
}

/** Rows with a cell that cannot be read are left out, and named in `issues`. */
export function readBeerRows(table: Table<ImportColumn>): BeerRows {
  if (!table.columns.some(({ column }) => column === 'name' || column === 'sku')) {
    throw unreadable('The file needs a “name” or a “sku” column, to say which beer each row is about.');
  }
  requirePoundsBeforeVat(table);
  const formatColumns = findFormatColumns(table);
  const mark = decimalMarkOf(table.rows.flatMap(numbersIn), table.separator);
  const [issues, notes] = [[...table.issues], [...table.notes]];
  const rows: BeerRow[] = [];
  const totals: number[] = [];
  const unpriced: number[] = [];
  for (const [index, tableRow] of table.rows.entries()) {
    if (isTotalsOrUnitsRow(tableRow, index)) {
      totals.push(tableRow.number);
      continue;
    }
    const issuesBefore = issues.length;
    const row = readRow(tableRow, mark, issues);
    const formats = formatColumns.length > 0 ? readFormats(tableRow, formatColumns, mark, issues) : [{}];
    if (issues.length > issuesBefore) continue;
    if (formats.length === 0) unpriced.push(row.number);
    rows.push(...formats.map((format) => ({ ...row, ...format })));
  }
  if (totals.length > 0) notes.push(`Rows of totals or units, not imported: ${rowList(totals)}.`);
  if (unpriced.length > 0) notes.push(`Rows with no price in any format, not imported: ${rowList(unpriced)}.`);
  return { rows, issues, notes };
}
