import { fold } from '#lib/core/text.ts';
import { MAX_COLUMNS, MAX_TITLE_ROWS } from './limits.ts';
import { quoted, unreadable, type Cell } from './sheet.ts';

/**
 * Maps each column to a pattern for the headings that people give it. A heading is reduced to lower-case letters and
 * digits before it is matched.
 */
export type Headings<Column extends string> = Record<Column, RegExp>;

const MAX_HEADING_LENGTH = 60;

const headingKey = (cell: Cell): string => fold(String(cell).slice(0, MAX_HEADING_LENGTH)).replace(/[^a-z0-9]/g, '');

export function columnNamed<Column extends string>(headings: Headings<Column>, cell: Cell): Column | undefined {
  const text = headingKey(cell);
  return (Object.keys(headings) as Column[]).find((column) => headings[column].test(text));
}

/** Finds the row near the top that names the most columns. Its score is how many it names. */
export function findHeadingRow(headings: Headings<string>, rows: Cell[][]): { index: number; score: number } {
  const scores = rows.slice(0, MAX_TITLE_ROWS).map((row) => {
    return new Set(row.slice(0, MAX_COLUMNS).flatMap((cell) => columnNamed(headings, cell) ?? [])).size;
  });
  const score = Math.max(0, ...scores);
  return { index: scores.indexOf(score), score };
}

/** Finds the index of each column. A column's exact name wins over a synonym. */
export function findColumnIndexes<Column extends string>(
  headings: Headings<Column>,
  row: Cell[],
  rowNumber: number,
): Map<Column, number> {
  const cells = row.slice(0, MAX_COLUMNS).map((cell, index) => ({ cell, index }));
  const places = new Map<Column, number>();
  for (const [column, claims] of Map.groupBy(cells, ({ cell }) => columnNamed(headings, cell))) {
    if (!column) continue;
    const exact = claims.filter(({ cell }) => headingKey(cell) === headingKey(column));
    const [first, second] = exact.length > 0 ? exact : claims;
    if (first && second) {
      const both = `${quoted(first.cell)} and ${quoted(second.cell)}`;
      throw unreadable(`Row ${rowNumber}: ${both} could each be the ${column} column. Rename or remove one of them.`);
    }
    if (first) places.set(column, first.index);
  }
  return places;
}
