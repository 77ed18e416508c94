import { paymentReferenceOf } from '#lib/receivables/terms.ts';
import { bankLines } from '#lib/receivables/vocabulary.ts';
import type { DocumentContent } from './content.ts';

/** Gives the lines that tell a client where to send the money for an invoice on account. */
export function howToPay(number: string, { account, seller }: DocumentContent): string[] {
  const reference = `Payment reference: ${paymentReferenceOf(number)}`;
  if (!account?.bank) return [reference, `Ask ${seller.name} how to pay.`];
  return [...bankLines(account.bank), reference];
}
