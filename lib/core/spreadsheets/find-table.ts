import { decodeText } from './decode-text.ts';
import { countColumnsNamed, guessHeadingRow, headingIds } from './headings.ts';
import { MAX_TITLE_ROWS } from './limits.ts';
import { readDelimited } from './read-delimited.ts';
import { readWorkbook } from './read-workbook.ts';
import { layoutFor, type Layout } from './remembered-layouts.ts';
import { isFilled, quoted, unreadable, type Cell, type Sheet } from './sheet.ts';
import type { TableSpec } from './table-spec.ts';

export interface FoundTable extends Sheet {
  /** This is the number of the row of headings, or 0 if there is none. */
  headingRow: number;
  /** A table without headings has a blank one for each column. */
  headings: Cell[];
  sheetCount: number;
}

type Scorer = (rows: Cell[][]) => { row: number; score: number };

export const MIN_HEADINGS = 2;
const REMEMBERED_SCORE = 1000;

/** Builds a function that finds the row near the top that is most like headings. A remembered row beats any other. */
function headingScorer(spec: TableSpec<string>, layouts: Layout[]): Scorer {
  const isRemembered = (row: Cell[]): boolean =>
    layouts.length > 0 && layoutFor(headingIds(row), layouts)?.headings.some((id) => !id.startsWith('#')) === true;
  return (rows) => {
    const scores = rows
      .slice(0, MAX_TITLE_ROWS)
      .map((row) => (isRemembered(row) ? REMEMBERED_SCORE : countColumnsNamed(spec, row)));
    const score = Math.max(0, ...scores);
    return { row: scores.indexOf(score) + 1, score: score < MIN_HEADINGS ? 0 : score };
  };
}

/** Measures, from 0 up to 1, how many rows agree on a width of several cells. It decides when no heading is known. */
function regularityOf(rows: Cell[][]): number {
  const widths = Map.groupBy(rows, (row) => row.length);
  const sizes = [...widths].map(([width, same]) => (width > 1 ? same.length + width / (width + 1) : 0));
  return Math.max(0, ...sizes) / (MAX_TITLE_ROWS + 1);
}

async function readSheets(bytes: Buffer, scoreOf: Scorer, maxRows: number | undefined): Promise<Sheet[]> {
  const signature = bytes.toString('latin1', 0, 4);
  if (signature === 'PK\x03\x04') return readWorkbook(bytes);
  if (signature === '\xD0\xCF\x11\xE0') {
    throw unreadable('This is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without a password.');
  }
  const text = decodeText(bytes);
  return text.trim() === '' ? [] : [readDelimited(text, (rows) => scoreOf(rows).score || regularityOf(rows), maxRows)];
}

/** Finds the table in a CSV, TSV or .xlsx file. The file's content decides its kind, never its name. */
export async function findTable(
  file: Blob,
  spec: TableSpec<string>,
  layouts: Layout[],
  chosenRow: number | undefined,
): Promise<FoundTable> {
  const scoreOf = headingScorer(spec, layouts);
  const sheets = await readSheets(Buffer.from(await file.arrayBuffer()), scoreOf, spec.maxRows);
  const [best, next] = sheets
    .map((sheet) => ({ sheet, ...scoreOf(sheet.rows) }))
    .sort((a, b) => b.score - a.score || b.sheet.rows.length - a.sheet.rows.length);
  const firstRow = best?.sheet.rows.find(isFilled);
  if (!best || !firstRow) throw unreadable('The file is empty.');
  const { sheet, row, score } = best;
  if (score > 0 && next?.score === score) {
    const both = `${quoted(sheet.name ?? '')} and ${quoted(next.sheet.name ?? '')}`;
    throw unreadable(`The sheets ${both} both look like the one to import. Save each as a file of its own.`);
  }
  const headingRow = chosenRow ?? (score > 0 ? row : guessHeadingRow(sheet.rows));
  const headings = headingRow > 0 ? (sheet.rows[headingRow - 1] ?? []) : firstRow.map(() => '');
  return { ...sheet, headingRow, headings, sheetCount: sheets.length };
}
