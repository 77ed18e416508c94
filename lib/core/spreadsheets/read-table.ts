import type { Issue } from '#lib/core/errors.ts';
import { assignColumns, titleOf, type Assignment } from './assign-columns.ts';
import { writeChoice } from './choice.ts';
import { findTable, MIN_HEADINGS, type FoundTable } from './find-table.ts';
import { unguardFormula } from './formula-guard.ts';
import { columnNamed, headingKey } from './headings.ts';
import { MAX_ROWS } from './limits.ts';
import type { Layout } from './remembered-layouts.ts';
import {
  isFilled,
  isPlaceholder,
  quoted,
  normaliseText,
  tooManyRows,
  unreadable,
  type Cell,
  type Sheet,
} from './sheet.ts';
import { columnsOf, type TableSpec } from './table-spec.ts';

/** What the user has said about a file, now and before. */
export interface TableOptions {
  /** Each choice is under its column's letter. */
  columns?: Record<string, string>;
  headingRow?: number;
  layouts?: Layout[];
}

export type UsedColumn<Column extends string> = Assignment<Column> & { column: Column };

export interface TableRow<Column extends string> {
  /** This is the row's number as a spreadsheet program shows it. */
  number: number;
  /** Blank cells are left out. */
  cells: Partial<Record<Column, Cell>>;
  /** These are the cells of the columns that have a subject. Blank cells are left out. */
  subjectCells: Map<UsedColumn<Column>, Cell>;
}

export interface Table<Column extends string> {
  columns: UsedColumn<Column>[];
  ignoredColumns: string[];
  /** Every column's heading, used or not. They are blank in a table without headings. */
  headings: Cell[];
  /** This is the text of each row above the headings. */
  titles: string[];
  rows: TableRow<Column>[];
  separator: string | undefined;
  /** These report the rows whose cells do not line up with the headings. Those rows are not in `rows`. */
  issues: Issue[];
  /** These tell the user what was skipped, so that they can check it. */
  notes: string[];
  /** This is for `rememberLayout`. It is there only if the user chose some columns. */
  layout?: Layout & { kind: string };
}

/**
 * Builds a test for rows whose cells have shifted. An unquoted comma in "£1,250" or "4,8" pushes every later cell one
 * column along.
 */
function shiftedRowTest({ separator }: Sheet, width: number, rows: Cell[][]): (row: Cell[]) => boolean {
  const allEndInSeparator = rows.every((row) => row.length > width);
  return (row) => {
    if (!separator || row.length <= width) return false;
    if (row.slice(width).some((cell) => cell !== '')) return true;
    return separator === ',' && (!allEndInSeparator || /,£\d{1,3},\d{3}\.\d\d,/.test(row.join(',')));
  };
}

/** Puts the cells beyond the last column back into it, unless an unquoted thousands comma is what pushed them there. */
function rejoinLastCell(row: Cell[], last: number): Cell[] {
  if (row.length <= last + 1 || /(?:^|,)[-+£]*\d{1,3},\d{3}(?:\.\d\d?)?(?:,|$)/.test(row.slice(0, last + 1).join(',')))
    return row;
  return [
    ...row.slice(0, last),
    row
      .slice(last)
      .filter((cell) => cell !== '')
      .join(', '),
  ];
}

function requireUsable(spec: TableSpec<string>, { headingRow }: FoundTable, used: UsedColumn<string>[]): void {
  if (used.length < MIN_HEADINGS && used.every(({ by, column }) => by === 'heading' && column !== spec.enoughAlone)) {
    const expected = columnsOf(spec).filter((column) => !spec.columns[column]?.subject);
    throw unreadable(
      `No row of column headings was found. Say what each column is, or name them above the data: ${expected.join(', ')}.`,
    );
  }
  const place = headingRow > 0 ? `Row ${headingRow}: ` : '';
  for (const one of used) {
    const { subject, unfit } = spec.columns[one.column] ?? {};
    const fault = unfit?.(one.heading);
    if (fault) throw unreadable(`${place}the column ${quoted(one.heading)} ${fault}`);
    const rival = used.find((other) => other !== one && other.column === one.column);
    if (rival && !subject) {
      const both = `${quoted(titleOf(one))} and ${quoted(titleOf(rival))}`;
      throw unreadable(`${place}${both} could each be the ${one.column} column. Ignore, rename or remove one of them.`);
    }
  }
}

/** Spots the headings again, as at the top of each printed page. Other subjects there would misplace every later cell. */
function repeatsHeadings(spec: TableSpec<string>, used: UsedColumn<string>[], row: Cell[], number: number): boolean {
  const isSame = ({ index, heading }: UsedColumn<string>): boolean =>
    normaliseText(row[index]) === heading ||
    (headingKey(heading) !== '' && headingKey(row[index] ?? '') === headingKey(heading));
  const isNamed = ({ index, column }: UsedColumn<string>): boolean => columnNamed(spec, row[index] ?? '') === column;
  const single = used.filter(({ subject }) => subject === undefined);
  if (used.every(({ heading }) => heading === '') || !single.every((one) => isSame(one) || isNamed(one))) return false;
  const changed = used.filter((one) => one.subject !== undefined && !isSame(one));
  if (!changed.some(isNamed)) return changed.length === 0;
  throw unreadable(`Row ${number} starts a second table, with other headings. Save each table as a file of its own.`);
}

function readCells<Column extends string>(
  spec: TableSpec<Column>,
  used: UsedColumn<Column>[],
  row: Cell[],
): Omit<TableRow<Column>, 'number'> | undefined {
  const filled = used.filter(({ index }) => normaliseText(row[index]) !== '');
  const values = filled.filter(({ index }) => !isPlaceholder(row[index] ?? ''));
  if (values.length === 0) return undefined;
  const cells: TableRow<Column>['cells'] = {};
  const subjectCells: TableRow<Column>['subjectCells'] = new Map();
  for (const one of filled) {
    if (!values.includes(one) && !spec.columns[one.column].literal) continue;
    const cell = row[one.index] ?? '';
    const value = typeof cell === 'string' ? unguardFormula(cell.trim()) : cell;
    if (one.subject === undefined) cells[one.column] = value;
    else subjectCells.set(one, value);
  }
  return { cells, subjectCells };
}

function layoutOf(kind: string, assignments: Assignment<string>[]): Table<string>['layout'] {
  if (!assignments.some(({ by }) => by === 'choice')) return undefined;
  const hasHeadings = assignments.some(({ heading }) => heading);
  const kept = assignments.filter(({ heading, by }) => !hasHeadings || heading || by !== 'heading');
  const choices = kept.map((one) => (one.by === 'heading' ? '' : writeChoice(one)));
  return { kind, headings: kept.map(({ id }) => id), choices };
}

/** Reads a file's table into rows whose cells are named by the spec's columns. */
export async function readTable<Column extends string>(
  file: Blob,
  spec: TableSpec<Column>,
  { columns = {}, headingRow, layouts = [] }: TableOptions = {},
): Promise<Table<Column>> {
  const found = await findTable(file, spec, layouts, headingRow);
  const assignments = assignColumns(spec, found.headings, columns, layouts);
  const used = assignments.filter((one): one is UsedColumn<Column> => one.column !== null);
  requireUsable(spec, found, used);
  const last = found.headings.findLastIndex((heading) => heading !== '');
  const runsOn =
    found.separator === ',' && used.some(({ index, column }) => index === last && spec.columns[column].runsOn);
  const body = found.rows
    .map((row, index) => ({ row: runsOn ? rejoinLastCell(row, last) : row, number: index + 1 }))
    .slice(found.headingRow)
    .filter(({ row, number }) => isFilled(row) && !repeatsHeadings(spec, used, row, number));
  if (body.length > (spec.maxRows ?? MAX_ROWS)) throw tooManyRows(spec.maxRows);

  const rows: TableRow<Column>[] = [];
  const issues: Issue[] = [];
  const spills = shiftedRowTest(
    found,
    found.headings.length,
    body.map(({ row }) => row),
  );
  for (const { row, number } of body) {
    if (spills(row)) {
      const message = `Row ${number} has more cells than there are headings. Put quotation marks around any value with ${quoted(found.separator ?? '')} in it.`;
      issues.push({ path: `rows.${number}`, message });
      continue;
    }
    const cells = readCells(spec, used, row);
    if (cells) rows.push({ number, ...cells });
  }

  const ignoredColumns = assignments
    .filter(({ column, heading, index }) => !column && (heading || body.some(({ row }) => row[index])))
    .map(titleOf);
  const notes: string[] = [];
  if (found.sheetCount > 1) notes.push(`Only the sheet ${quoted(found.name ?? '')} was read.`);
  if (used.some(({ by }) => by === 'memory')) notes.push('The columns were read as you chose before.');
  if (ignoredColumns.length > 0) notes.push(`Columns not imported: ${ignoredColumns.map(quoted).join(', ')}.`);
  const titles = found.rows.slice(0, Math.max(0, found.headingRow - 1)).map((row) => normaliseText(row.join(' ')));
  const layout = layoutOf(spec.kind, assignments);
  const { headings, separator } = found;
  return { columns: used, ignoredColumns, headings, titles, rows, separator, issues, notes, layout };
}
