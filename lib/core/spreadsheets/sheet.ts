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

/** Returns what `reader` makes of a cell. A blank gives undefined, as does a problem, which goes to `report`. */
export function readCell<Value>(
  cell: Cell | undefined,
  reader: (cell: Cell) => Value,
  report: (problem: string) => void,
): Value | undefined {
  try {
    if (cell === UNCALCULATED) {
      throw new CellProblem('its formula has no saved result. Open the workbook, save it again, and try again.');
    }
    return cell === undefined ? undefined : reader(cell);
  } catch (error) {
    if (!(error instanceof CellProblem)) throw error;
    report(error.message);
  }
}

export function unreadable(message: string): AppError {
  return fieldError('file', message);
}

export function tooManyRows(maxRows: number = MAX_ROWS): AppError {
  const message = `The file has more than ${maxRows.toLocaleString('en-GB')} rows. Split it into smaller files.`;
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

export const isFilled = (row: Cell[]): boolean => row.some((cell) => normaliseText(cell) !== '');

/** People write these where they mean a blank. A bare "NA" is not among them, because it can mean non-alcoholic. */
export const isPlaceholder = (cell: Cell): boolean => /^(?:n ?\/ ?a|n\.a\.?|£? ?[-–—−]+)$/i.test(normaliseText(cell));

export function quoted(cell: Cell): string {
  const text = normaliseText(cell).replace(/\p{Cc}/gu, '');
  return `“${text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text}”`;
}

const MAX_ROWS_IN_A_NOTE = 20;

/** Lists row numbers for a note, as in "3, 4, 9". */
export function rowList(numbers: number[]): string {
  const rows = [...new Set(numbers)];
  const rest = rows.splice(MAX_ROWS_IN_A_NOTE).length;
  return rows.join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en-GB')} more` : '');
}
