import type { Invoice } from './books.ts';
import { NUMBER_WIDTH } from './references.ts';

/** A start of a number that is shorter than this fits too many invoices to mean anything. */
const MIN_START_LENGTH = 3;
/** Two ways to make up an amount are enough to show that there is a doubt. */
const ENOUGH = 2;

/** Finds the sets of invoices that an amount pays exactly, with the likeliest first. */
type Settler = (amountMinor: number) => Invoice[][];

/** People pay one invoice, or everything up to some date, so those are the sets that are tried. `open` is oldest first. */
export function settlerOf(open: Invoice[]): Settler {
  const singles = Map.groupBy(open, ({ outstandingMinor }) => outstandingMinor);
  let sum = 0;
  const runs = new Map(open.map(({ outstandingMinor }, index) => [(sum += outstandingMinor), index + 1]));
  return (amountMinor) => {
    const count = runs.get(amountMinor) ?? 0;
    const ways = (singles.get(amountMinor) ?? []).slice(0, ENOUGH).map((invoice) => [invoice]);
    return count > 1 ? [...ways, open.slice(0, count)] : ways;
  };
}

export interface InvoiceIndex {
  numbered(digits: string): Invoice | undefined;
  /** The rest give only invoices with something outstanding. */
  startingWith(digits: string): Invoice[];
  forAmount(amountMinor: number): Invoice[];
  ofClient(clientId: string): Invoice[];
  settle(clientId: string, amountMinor: number): Invoice[][];
}

export function indexInvoices(invoices: Invoice[]): InvoiceIndex {
  const bySequence = new Map(invoices.map((invoice) => [invoice.sequence, invoice]));
  const open = invoices.filter(({ outstandingMinor }) => outstandingMinor > 0);
  const digitsOf = ({ sequence }: Invoice): string => String(sequence).padStart(NUMBER_WIDTH, '0');
  const byStart = Map.groupBy(open, (invoice) => digitsOf(invoice).slice(0, MIN_START_LENGTH));
  const byAmount = Map.groupBy(open, ({ outstandingMinor }) => outstandingMinor);
  const byClient = Map.groupBy(open, ({ clientId }) => clientId);
  const settlers = new Map([...byClient].map(([clientId, own]) => [clientId, settlerOf(own)]));
  return {
    numbered: (digits) => bySequence.get(Number(digits)),
    startingWith: (digits) =>
      (byStart.get(digits.slice(0, MIN_START_LENGTH)) ?? []).filter(
        (invoice) => digitsOf(invoice).length > digits.length && digitsOf(invoice).startsWith(digits),
      ),
    forAmount: (amountMinor) => byAmount.get(amountMinor) ?? [],
    ofClient: (clientId) => byClient.get(clientId) ?? [],
    settle: (clientId, amountMinor) => settlers.get(clientId)?.(amountMinor) ?? [],
  };
}
