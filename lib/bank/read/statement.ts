import { MAX_TEXT_LENGTH } from '#lib/bank/limits.ts';
import { normaliseText, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import { squash } from '#lib/bank/words.ts';

/** One payment in, as a statement shows it. */
export interface StatementLine {
  date: string;
  amountMinor: number;
  /** The payer, the reference and any description, as one text. */
  text: string;
  /** This is null where the bank does not set the payer's name apart from the rest of the text. */
  payer: string | null;
  /** The bank's own id for the transaction. */
  bankId: string | null;
  /** The last four digits of the brewery's account, which is as many as every format shows. */
  account: string | null;
  /** The brewery moved this money from a pot of its own. */
  isOwnMoney: boolean;
}

/** What is kept of a file. Of the money that went out, only the number of lines leaves the reader. */
export interface Statement {
  format: 'table' | 'ofx';
  bank: string | null;
  lines: StatementLine[];
  passedOver: number;
  /** These tell the user of anything skipped that they should check. */
  notes: string[];
}

/** Tidies a cell for storing. Some banks put an apostrophe first, to keep a spreadsheet from reading a number. */
export function cleanText(cell: Cell | undefined): string {
  const text = normaliseText(
    String(cell ?? '')
      .slice(0, 4 * MAX_TEXT_LENGTH)
      .replace(/\p{Cc}/gu, ' '),
  );
  return text
    .replace(/^['’]+/, '')
    .slice(0, MAX_TEXT_LENGTH)
    .toWellFormed()
    .trim();
}

/** Joins the parts of a line's text, without those that another part repeats. */
export function joinText(cells: (Cell | undefined)[]): string {
  const parts = cells.map(cleanText).filter(Boolean);
  const keys = parts.map(squash);
  // "INV-1" is not repeated by "INV-12", so a part must be there as whole words.
  const isWithin = (part: string, other: string): boolean =>
    ` ${other} `.toLowerCase().includes(` ${part.toLowerCase()} `);
  const kept = parts.filter((part, index) =>
    parts.every((other, at) => (keys[at] === keys[index] ? at >= index : !isWithin(part, other))),
  );
  return cleanText(kept.join(' '));
}

/** A spreadsheet program shortens a long number to this, after which it identifies nothing. */
const SHORTENED = /^\d(?:[.,]\d+)?e\+\d+$/i;

export function readBankId(cell: Cell | undefined): string | null {
  const text = cleanText(cell);
  return text === '' || SHORTENED.test(text) ? null : text;
}

export function readAccount(cell: Cell | undefined): string | null {
  return /\d{4}$/.exec(readBankId(cell)?.replace(/\D/g, '') ?? '')?.[0] ?? null;
}
