import type { Doubt } from '#lib/bank/vocabulary.ts';
import type { Candidate, Invoice, Verdict } from './books.ts';

export const MAX_SUGGESTIONS = 5;

export function matched(by: 'reference' | 'payer', { clientId, invoices }: Candidate, doubt: Doubt | null): Verdict {
  return { match: { by, clientId, invoices }, doubt, suggestions: [] };
}

export function unmatched(doubt: Doubt, suggestions: Candidate[] = []): Verdict {
  return { match: null, doubt, suggestions: suggestions.slice(0, MAX_SUGGESTIONS) };
}

export const isOpen = ({ outstandingMinor }: Invoice): boolean => outstandingMinor > 0;

/** Makes one candidate of each client's invoices, without those that are paid. */
export function candidatesAmong(invoices: Invoice[]): Candidate[] {
  const byClient = Map.groupBy(invoices, ({ clientId }) => clientId);
  return [...byClient].map(([clientId, own]) => ({ clientId, invoices: own.filter(isOpen) }));
}
