import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { isSentToCard } from '#lib/payments/payment-record.ts';
import { bookCardReturn, undoCardReturn } from '#lib/receivables/book-card-returns.ts';
import { bookReceipt, type Booking } from '#lib/receivables/book-entries.ts';
import type { InvoicePaymentRecord } from './invoice-payment-record.ts';
import { sendReceipt } from './notifications.ts';

const bookingOf = ({ id, team }: InvoicePaymentRecord): Booking => ({
  invoicePaymentId: id,
  date: dayOf(now(), team.timeZone),
  actorName: null,
});

const referenceOf = ({ number }: InvoicePaymentRecord): string => `Card payment ${number}`;
const orderIdsOf = ({ lines }: InvoicePaymentRecord): string[] => lines.map(({ orderId }) => orderId);

/** Puts what Stripe has captured on the client's account, in full: the fee is the brewery's cost. */
export async function bookCapture(tx: Transaction, record: InvoicePaymentRecord): Promise<void> {
  await tx.invoicePayment.updateMany({ where: { id: record.id }, data: { paidAt: now() } });
  const { id } = await bookReceipt(tx, record.client, {
    ...bookingOf(record),
    amountMinor: record.payment.capturedMinor,
    method: 'card',
    reference: referenceOf(record),
    orderIds: orderIdsOf(record),
  });
  const { openMinor } = await tx.accountEntry.findUniqueOrThrow({ where: { id } });
  await sendReceipt(tx, record, -openMinor);
}

/** Makes the client's ledger show what each refund and dispute has now given back to the card. */
export async function bookReturns(tx: Transaction, record: InvoicePaymentRecord): Promise<void> {
  const { refunds, disputes } = record.payment;
  const causes = [
    ...refunds.map((refund) => ({
      causeId: refund.id,
      returnedMinor: isSentToCard(refund) ? refund.amountMinor : 0,
      notes: { made: 'Refunded to the card', undone: 'The refund failed' },
    })),
    ...disputes.map((dispute) => ({
      causeId: dispute.id,
      returnedMinor: dispute.outcome === 'lost' ? dispute.recoverMinor : 0,
      notes: { made: 'Taken back by the cardholder’s bank', undone: 'The dispute was overturned' },
    })),
  ];
  if (causes.length === 0) return;
  const booking = bookingOf(record);
  const entries = await tx.accountEntry.findMany({ where: { invoicePaymentId: record.id, reversedBy: null } });
  const receipt = entries.find(({ kind }) => kind === 'receipt');
  if (!receipt) return;
  const paid = { client: record.client, receiptId: receipt.id, orderIds: orderIdsOf(record) };

  // What has been undone comes first, because it leaves more of the receipt for the rest.
  const toBook: { causeId: string; amountMinor: number; note: string }[] = [];
  for (const { causeId, returnedMinor, notes } of causes) {
    const booked = entries.filter((entry) => entry.causeId === causeId);
    const bookedMinor = sumOf(booked, (entry) => entry.amountMinor);
    const isTooMuch = bookedMinor > returnedMinor;
    if (isTooMuch)
      for (const entry of booked) await undoCardReturn(tx, paid, entry, { ...booking, note: notes.undone });
    const amountMinor = returnedMinor - (isTooMuch ? 0 : bookedMinor);
    if (amountMinor > 0) toBook.push({ causeId, amountMinor, note: notes.made });
  }
  for (const one of toBook) await bookCardReturn(tx, paid, { ...booking, ...one, reference: referenceOf(record) });
}
