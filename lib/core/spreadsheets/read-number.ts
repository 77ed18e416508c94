import { CellProblem, quoted, type Cell } from './sheet.ts';

export type DecimalMark = '.' | ',';

export interface NumberFormat {
  /** This matches the units that may be written beside the number. */
  units: RegExp;
  max: number;
  decimals: number;
  /** This ends the error message "… is not". */
  expected: string;
}

const MAX_LENGTH = 40;
const WRITTEN_WITH = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?(?:e[+-]?\d{1,3})?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?(?:e[+-]?\d{1,3})?$/,
};

function digitsOf(cell: string, { units }: NumberFormat): string {
  return cell.length > MAX_LENGTH ? '' : cell.normalize('NFKC').toLowerCase().replace(units, '').trim();
}

/** Reads the digits with this decimal mark. Returns null if they are not a number when read that way. */
function valueWith(mark: DecimalMark, digits: string): number | null {
  if (!/^[.,]?\d/.test(digits) || !WRITTEN_WITH[mark].test(digits)) return null;
  return Number(digits.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
}

/**
 * Works out the decimal mark that a file's numbers use, or null if they use both. If no number shows it, a point is
 * assumed, except in a file separated by semicolons.
 */
export function decimalMarkOf(cells: [Cell | undefined, NumberFormat][], separator?: string): DecimalMark | null {
  const shown = new Set<DecimalMark>();
  for (const [cell, format] of cells) {
    if (typeof cell !== 'string') continue;
    const digits = digitsOf(cell, format);
    const [point, comma] = [valueWith('.', digits), valueWith(',', digits)];
    if ((point === null) !== (comma === null)) shown.add(point === null ? ',' : '.');
  }
  if (shown.size === 0) return separator === ';' ? null : '.';
  return shown.size > 1 ? null : shown.has('.') ? '.' : ',';
}

function readText(cell: string, format: NumberFormat, fileMark: DecimalMark | null): number {
  const digits = digitsOf(cell, format);
  const [point, comma] = [valueWith('.', digits), valueWith(',', digits)];
  const value = point ?? comma;
  if (value === null) {
    const isNegative = /^[-−(]\s*[\d.,]+\)?$/.test(digits);
    throw new CellProblem(`${quoted(cell)} ${isNegative ? 'cannot be negative' : `is not ${format.expected}`}.`);
  }
  if (point === null || comma === null || point === comma) return value;

  // The number has one mark with three digits after it, as in 1,250, so the mark could be for thousands or for
  // decimals.
  const [small, large] = [Math.min(point, comma), Math.max(point, comma)];
  if (fileMark && !digits.includes(fileMark)) return large;
  if (large > format.max) return small;
  throw new CellProblem(
    `${quoted(cell)} is ambiguous: it could mean ${large} or ${small}. Write it without a thousands separator or spare decimals.`,
  );
}

/** Reads a number from 0 to `format.max`, as people type one. It throws a CellProblem rather than guess. */
export function readNumber(cell: Cell, format: NumberFormat, fileMark: DecimalMark | null): number {
  const value = typeof cell === 'number' ? cell : readText(cell, format, fileMark);
  if (value < 0) throw new CellProblem(`${quoted(cell)} cannot be negative.`);
  if (value > format.max) {
    throw new CellProblem(`${quoted(cell)} is over the limit of ${format.max.toLocaleString('en-GB')}.`);
  }
  const rounded = Number(value.toFixed(format.decimals));
  if (Math.abs(rounded - value) < 1e-9) return rounded;
  const fault = format.decimals === 0 ? 'is not a whole number' : `has more than ${format.decimals} decimal places`;
  throw new CellProblem(`${quoted(cell)} ${fault}.`);
}

/** Reads an amount in pounds, whose format allows two decimal places, as pence. */
export function readPence(cell: Cell, format: NumberFormat, fileMark: DecimalMark | null): number {
  return Math.round(readNumber(cell, format, fileMark) * 100);
}
