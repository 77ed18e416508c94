import { MAX_LINE_POUNDS } from '#lib/bank/limits.ts';
import { decimalMarkOf, readPence, type DecimalMark, type NumberFormat } from '#lib/core/spreadsheets/read-number.ts';
import { CellProblem, quoted, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import { ONLY_POUNDS, otherCurrencyIn } from './currency.ts';
import { cleanText } from './statement.ts';

const POUNDS: NumberFormat = { units: /£|gbp/g, max: MAX_LINE_POUNDS, decimals: 2, expected: 'an amount' };
const SIGNED = /^(?:([-+])\s?(.+)|\((.+)\)|(.+?)\s?(-|cr|dr))$/i;

/** Takes off whichever sign a bank uses: a minus before or after, brackets, CR or DR. */
function splitSign(cell: Cell): { size: Cell; isOut: boolean } {
  if (typeof cell === 'number') return { size: Math.abs(cell), isOut: cell < 0 };
  const text = cleanText(cell)
    .normalize('NFKC')
    .replace(/[−–—‑]/g, '-')
    .replace(/£|gbp/gi, '')
    .trim();
  const [, before, signed, bracketed, marked, after] = SIGNED.exec(text) ?? [];
  const size = signed ?? bracketed ?? marked ?? text;
  return { size, isOut: before === '-' || bracketed !== undefined || /-|dr/i.test(after ?? '') };
}

export function decimalMarkOfAmounts(cells: Cell[], separator?: string): DecimalMark | null {
  return decimalMarkOf(
    cells.map((cell) => [splitSign(cell).size, POUNDS]),
    separator,
  );
}

/** Reads pence, which are negative for money out. It throws a CellProblem rather than guess. */
export function readAmount(cell: Cell, mark: DecimalMark | null): number {
  const { size, isOut } = splitSign(cell);
  const currency = typeof size === 'string' && otherCurrencyIn(size);
  if (currency) throw new CellProblem(`${quoted(cell)} is in ${currency}. ${ONLY_POUNDS}`);
  const minor = readPence(size, POUNDS, mark);
  return isOut ? -minor : minor;
}
