// Forms use these too, so this file must import no server code.
import { plural } from '#lib/core/format.ts';
import type { TermsKind } from '#prisma/client/enums.ts';

export interface Terms {
  kind: TermsKind;
  days: number;
}

export const MAX_TERMS_DAYS = 365;
export const MAX_CREDIT_LIMIT_MINOR = 1_000_000_000;

export function termsOf(kind: TermsKind | null, days: number | null): Terms | null {
  return kind && days !== null ? { kind, days } : null;
}

export function termsInWords(terms: Terms | null): string {
  if (!terms) return 'Pay on delivery';
  if (terms.kind === 'days') return plural(terms.days, 'day');
  return terms.days === 0 ? 'End of month' : `End of month plus ${plural(terms.days, 'day')}`;
}

/** Speaks to the buyer, and finishes "You pay …". */
export function whenToPay({ kind, days }: Terms): string {
  if (kind === 'days') return days === 0 ? 'on the day of the invoice' : `within ${plural(days, 'day')} of the invoice`;
  return `${days === 0 ? 'by' : `within ${plural(days, 'day')} of`} the end of the invoice’s month`;
}

/** With no terms, an invoice is due when its beer arrives. */
export function dueDateOf(terms: Terms | null, invoiceDate: string, deliveryDate: string | null): string {
  if (!terms) return deliveryDate && deliveryDate > invoiceDate ? deliveryDate : invoiceDate;
  const due = new Date(invoiceDate);
  if (terms.kind === 'end_of_month') due.setUTCMonth(due.getUTCMonth() + 1, 0);
  due.setUTCDate(due.getUTCDate() + terms.days);
  return due.toISOString().slice(0, 10);
}

export function daysOverdue(dueDate: string, today: string): number {
  return Math.max(0, (Date.parse(today) - Date.parse(dueDate)) / 86_400_000);
}

/** Banks cut a reference to 18 characters and drop its punctuation, so INV-00042 is paid as INV00042. */
export function paymentReferenceOf(invoiceNumber: string): string {
  return invoiceNumber.replace(/[^A-Z\d]/g, '');
}
