import type { Issue } from '#lib/core/errors.ts';
import { decodeText } from './decode-text.ts';
import { unguardFormula } from './formula-guard.ts';
import { columnNamed, findHeadingRow, findColumnIndexes, type Headings } from './headings.ts';
import { MAX_COLUMNS, MAX_ROWS } from './limits.ts';
import { readDelimited } from './read-delimited.ts';
import { readWorkbook } from './read-workbook.ts';
import { quoted, normaliseText, tooManyRows, unreadable, type Cell, type Sheet } from './sheet.ts';

export interface TableRow<Column extends string> {
  /** This is the row's number as a spreadsheet program shows it. */
  number: number;
  /** Blank cells are left out. */
  cells: Partial<Record<Column, Cell>>;
}

export interface Table<Column extends string> {
  columns: Column[];
  rows: TableRow<Column>[];
  separator: string | undefined;
  /** These report the rows whose cells do not line up with the headings. Those rows are not in `rows`. */
  issues: Issue[];
  /** These tell the user what was skipped, so that they can check it. */
  notes: string[];
}

const MIN_HEADINGS = 2;

async function readSheets(bytes: Buffer, headings: Headings<string>): Promise<Sheet[]> {
  const signature = bytes.toString('latin1', 0, 4);
  if (signature === 'PK\x03\x04') return readWorkbook(bytes);
  if (signature === '\xD0\xCF\x11\xE0') {
    throw unreadable('This is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without a password.');
  }
  const text = decodeText(bytes);
  if (text.trim() === '') throw unreadable('The file is empty.');
  return [readDelimited(text, (rows) => findHeadingRow(headings, rows).score)];
}

function chooseSheet(sheets: Sheet[], headings: Headings<string>): Sheet & { index: number } {
  const [best, next] = sheets
    .map((sheet) => ({ ...sheet, ...findHeadingRow(headings, sheet.rows) }))
    .sort((a, b) => b.score - a.score);
  if (!best || best.score < MIN_HEADINGS) {
    const expected = Object.keys(headings).join(', ');
    throw unreadable(`No row of column headings was found. Above the data, name the columns: ${expected}.`);
  }
  if (next?.score === best.score) {
    const both = `${quoted(best.name ?? '')} and ${quoted(next.name ?? '')}`;
    throw unreadable(`The sheets ${both} both look like the one to import. Save each as a file of its own.`);
  }
  return best;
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

/** Finds the table in a CSV, TSV or .xlsx file by its headings. The file's content decides its kind, never its name. */
export async function readTable<Column extends string>(file: Blob, headings: Headings<Column>): Promise<Table<Column>> {
  const sheets = await readSheets(Buffer.from(await file.arrayBuffer()), headings);
  const sheet = chooseSheet(sheets, headings);
  const headingRow = sheet.rows[sheet.index] ?? [];
  const places = [...findColumnIndexes(headings, headingRow, sheet.index + 1)];
  const repeatsHeadings = (row: Cell[]): boolean =>
    places.every(([column, index]) => columnNamed(headings, row[index] ?? '') === column);
  const body = sheet.rows
    .map((row, index) => ({ row, number: index + 1 }))
    .slice(sheet.index + 1)
    .filter(({ row }) => row.some((cell) => normaliseText(cell) !== '') && !repeatsHeadings(row));
  if (body.length > MAX_ROWS) throw tooManyRows();

  const columns = places.map(([column]) => column);
  const table: Table<Column> = { columns, rows: [], separator: sheet.separator, issues: [], notes: [] };
  const spills = shiftedRowTest(
    sheet,
    headingRow.length,
    body.map(({ row }) => row),
  );
  for (const { row, number } of body) {
    if (spills(row)) {
      const message = `Row ${number} has more cells than there are headings. Put quotation marks around any value with ${quoted(sheet.separator ?? '')} in it.`;
      table.issues.push({ path: `rows.${number}`, message });
      continue;
    }
    const cells: TableRow<Column>['cells'] = {};
    for (const [column, index] of places) {
      const cell = row[index] ?? '';
      if (normaliseText(cell) !== '') cells[column] = typeof cell === 'string' ? unguardFormula(cell.trim()) : cell;
    }
    if (Object.keys(cells).length > 0) table.rows.push({ number, cells });
  }

  const unused = headingRow
    .slice(0, MAX_COLUMNS)
    .filter((cell, index) => normaliseText(cell) !== '' && !places.some(([, place]) => place === index));
  if (sheets.length > 1) table.notes.push(`Only the sheet ${quoted(sheet.name ?? '')} was read.`);
  if (unused.length > 0) table.notes.push(`Columns not imported: ${unused.map(quoted).join(', ')}.`);
  return table;
}
