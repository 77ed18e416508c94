import { fieldError, type AppError, type Issue } from '#lib/core/errors.ts';
import { MAX_ROWS } from './limits.ts';

/** Only a workbook has numbers. A blank cell is empty text. */
export type Cell = string | number;

/** This replaces a formula whose result is not in the workbook, as happens when a program wrote the file. */
export const UNCALCULATED = '#UNCALCULATED';

/** `rows[0]` is the row that a spreadsheet program numbers 1. */
export interface Sheet {
  name?: string;
  separator?: string;
  rows: Cell[][];
}

/** This says why one cell cannot be used. The code that catches it adds the row and the column. */
export class CellProblem extends Error {}

export function cellIssue(row: number, column: string, problem: string): Issue {
  return { path: `rows.${row}.${column}`, message: `Row ${row}, ${column}: ${problem}` };
}

export function unreadable(message: string): AppError {
  return fieldError('file', message);
}

export function tooManyRows(): AppError {
  const message = `The file has more than ${MAX_ROWS.toLocaleString('en-GB')} rows. Split it into smaller files.`;
  return fieldError('file', message, 'too_large');
}

/** Normalises text, so that each accent has one form and words have one plain space between them. */
export function normaliseText(cell: Cell | null | undefined): string {
  return String(cell ?? '')
    .normalize('NFC')
    .replace(/[\0\u200B]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function quoted(cell: Cell): string {
  const text = normaliseText(cell).replace(/\p{Cc}/gu, '');
  return `“${text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text}”`;
}
