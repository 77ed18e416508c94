import { fold } from '#lib/core/text.ts';
import { MAX_COLUMNS, MAX_TITLE_ROWS } from './limits.ts';
import { normaliseText, type Cell } from './sheet.ts';
import { columnsOf, type TableSpec } from './table-spec.ts';

const MAX_HEADING_LENGTH = 80;
const FIGURE = /^[-+(]?[£€$]?\s?\d[\d\s.,:/-]*[%)]?$/;

export const headingText = (cell: Cell | undefined): string =>
  normaliseText(String(cell ?? '').slice(0, MAX_HEADING_LENGTH)).toWellFormed();

export const headingKey = (cell: Cell): string => fold(headingText(cell)).replace(/[^a-z0-9]/g, '');

/** Names a column as a spreadsheet program does: A, B, … Z, AA. */
export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** Identifies each column by its heading, so that it is known again after it moves. A blank one is `#` and its letter. */
export function headingIds(row: Cell[]): string[] {
  const counts = new Map<string, number>();
  return row.slice(0, MAX_COLUMNS).map((cell, index) => {
    const id = fold(headingText(cell)).replace(/[^\p{L}\p{N}\p{Sc}]/gu, '') || `#${letterOf(index)}`;
    const earlier = counts.get(id) ?? 0;
    counts.set(id, earlier + 1);
    return earlier > 0 ? `${id} ${earlier}` : id;
  });
}

export function columnNamed<Column extends string>(spec: TableSpec<Column>, cell: Cell): Column | undefined {
  if (cell === '') return undefined;
  const key = headingKey(cell);
  return columnsOf(spec).find((column) => {
    const { heading } = spec.columns[column];
    return heading instanceof RegExp ? heading.test(key) : heading(headingText(cell));
  });
}

export function countColumnsNamed(spec: TableSpec<string>, row: Cell[]): number {
  return new Set(row.slice(0, MAX_COLUMNS).flatMap((cell) => columnNamed(spec, cell) ?? [])).size;
}

/**
 * Finds the headings by their shape, for a table whose words are unknown: they are the first row that is nearly as
 * full as any. Returns its number, or 0 if it holds figures and so is data.
 */
export function guessHeadingRow(rows: Cell[][]): number {
  const filled = rows.slice(0, MAX_TITLE_ROWS).map((row) => row.slice(0, MAX_COLUMNS).map(headingText).filter(Boolean));
  const widest = Math.max(0, ...filled.map((cells) => cells.length));
  const index = filled.findIndex((cells) => cells.length > widest / 2);
  return filled[index]?.some((cell) => FIGURE.test(cell)) ? 0 : index + 1;
}
