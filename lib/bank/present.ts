import { sumOf } from '#lib/core/money.ts';
import type { Candidate, Line, Verdict } from './match/books.ts';
import { payerOf } from './match/payers.ts';
import type { BankCandidate, BankLineView, Tally } from './schemas.ts';
import { DOUBTS } from './vocabulary.ts';

type Shown = Pick<Line, 'id' | 'date' | 'amountMinor' | 'text' | 'payer'>;

export const isSure = ({ doubt }: Verdict): boolean => doubt === null;

export function tallyOf(lines: { amountMinor: number }[]): Tally {
  return { count: lines.length, totalMinor: sumOf(lines, ({ amountMinor }) => amountMinor) };
}

/** Presents a line that is not waiting: it is confirmed if it has a receipt, and otherwise set aside. */
export function presentSettled(line: Shown, receipt: BankLineView['receipt'] = null): BankLineView {
  const { id, date, amountMinor, text } = line;
  const status = receipt ? 'confirmed' : 'set_aside';
  return {
    id,
    date,
    amountMinor,
    text,
    payerName: payerOf(line)?.name ?? null,
    status,
    match: null,
    doubt: null,
    suggestions: [],
    receipt,
  };
}

export function presentWaiting(line: Line & Verdict, clientNames: Map<string, string>): BankLineView {
  const { match, doubt, suggestions, receipt } = line;
  const nameOf = (clientId: string): string => clientNames.get(clientId) ?? '';
  const present = ({ clientId, invoices }: Candidate): BankCandidate => ({
    clientId,
    clientName: nameOf(clientId),
    orderIds: invoices.map(({ orderId }) => orderId),
    invoiceNumbers: invoices.map(({ number }) => number),
  });
  return {
    ...presentSettled(line),
    status: isSure(line) ? 'sure' : 'to_check',
    match: match && { ...present(match), by: match.by, sure: isSure(line) },
    doubt: doubt && DOUBTS[doubt],
    suggestions: suggestions.map(present),
    receipt: receipt ? { ...receipt, clientName: nameOf(receipt.clientId) } : null,
  };
}
