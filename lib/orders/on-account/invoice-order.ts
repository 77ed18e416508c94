import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { issueCreditNotes, issueInvoice } from '#lib/orders/documents/issue-documents.ts';
import { invoiced } from '#lib/orders/notifications/on-account.ts';
import type { AccountOrder, OrderRecord } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { bankDetailsOf } from '#lib/receivables/bank-details.ts';
import { bookCreditNote, bookInvoice } from '#lib/receivables/book-entries.ts';
import { dueDateOf, termsInWords, termsOf } from '#lib/receivables/terms.ts';
import { clientOf } from './account-order.ts';

/** Issues a locked order's invoice, on the client's terms of today, and puts it on their ledger. */
export async function invoiceOrder(tx: Transaction, order: AccountOrder, actorName: string): Promise<void> {
  const client = await clientOf(tx, order);
  const team = await tx.team.findUniqueOrThrow({ where: { id: order.teamId } });
  const terms = termsOf(client.termsKind, client.termsDays);
  const date = dayOf(now(), team.timeZone);
  const dueDate = dueDateOf(terms, date, order.deliveryDate);
  const account = { dueDate, terms: termsInWords(terms), bank: bankDetailsOf(team) };
  const invoice = await issueInvoice(tx, order, { taxPoint: now(), card: null, account });
  await recordOrderEvent(tx, order, invoiced(invoice, dueDate), actorName);
  await bookInvoice(tx, client, invoice, { date, dueDate, actorName });
}

/** Issues a credit note for each credit of a locked order that has none, and puts it on the client's ledger. */
export async function bookCredits(
  tx: Transaction,
  order: OrderRecord,
  note: string | null,
  actorName: string,
): Promise<void> {
  const client = await clientOf(tx, order);
  const booking = { date: dayOf(now(), order.team.timeZone), note, actorName };
  for (const creditNote of await issueCreditNotes(tx, order)) await bookCreditNote(tx, client, creditNote, booking);
}
