import type { Doubt } from '#lib/bank/vocabulary.ts';

export interface Line {
  id: string;
  date: string;
  amountMinor: number;
  text: string;
  payer: string | null;
  mayRepeat: boolean;
  wasReversed: boolean;
}

export interface Invoice {
  orderId: string;
  clientId: string;
  sequence: number;
  number: string;
  issuedOn: string;
  totalMinor: number;
  outstandingMinor: number;
}

/** A receipt that someone entered, and that no line of a statement stands for yet. */
export interface HandReceipt {
  id: string;
  clientId: string;
  date: string;
  amountMinor: number;
}

/** This is all that the matcher knows of a brewery. */
export interface Books {
  /** Every invoice with something outstanding, and any paid one that a line may name, with the oldest first. */
  invoices: Invoice[];
  clients: { id: string; name: string; billingName: string | null }[];
  payers: { key: string; name: string; clientId: string }[];
  receipts: HandReceipt[];
}

/** With no invoices, the money would go to the client's oldest, and then to their credit. */
export interface Candidate {
  clientId: string;
  invoices: Invoice[];
}

export interface Verdict {
  /** This is null unless the line points to one client. */
  match: (Candidate & { by: 'reference' | 'payer' }) | null;
  /** The match is sure only if this is null. */
  doubt: Doubt | null;
  /** These are worth offering to a person when there is no match. */
  suggestions: Candidate[];
  receipt?: HandReceipt;
}
