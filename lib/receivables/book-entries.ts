// Each function here adds to the ledger of a client, which must be locked.
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { AccountEntry, Client, Document, Prisma } from '#prisma/client/client.ts';
import type { ReceiptMethod } from '#prisma/client/enums.ts';
import { allocate, creditIn, matchesOf, openCredits, openDebits, openInvoices, unallocate } from './allocate.ts';
import { REVERSIBLE } from './vocabulary.ts';

export type Account = Pick<Client, 'id' | 'teamId'>;

/** `date` is a day in the team's time zone, and never after today. */
export type Booking = Pick<AccountEntry, 'date' | 'actorName'> &
  Partial<Pick<AccountEntry, 'note' | 'idempotencyKey' | 'requestHash' | 'invoicePaymentId'>>;

type Payment = Booking & { amountMinor: number; method: ReceiptMethod; reference?: string | null };

export function addEntry(
  tx: Transaction,
  { id: clientId, teamId }: Account,
  entry: Omit<Prisma.AccountEntryUncheckedCreateInput, 'teamId' | 'clientId' | 'createdAt'>,
): Promise<AccountEntry> {
  return tx.accountEntry.create({ data: { ...entry, teamId, clientId, createdAt: now() } });
}

const ofDocument = ({ id, orderId, number }: Document): Pick<AccountEntry, 'documentId' | 'orderId' | 'reference'> => ({
  documentId: id,
  orderId,
  reference: number,
});

/** Any credit that the client has is used at once. */
export async function bookInvoice(
  tx: Transaction,
  client: Account,
  invoice: Document,
  booking: Booking & { dueDate: string },
): Promise<void> {
  const entry = await addEntry(tx, client, {
    ...booking,
    ...ofDocument(invoice),
    kind: 'invoice',
    amountMinor: invoice.totalMinor,
  });
  await allocate(tx, [entry], await openCredits(tx, client.id), booking);
}

/**
 * A credit note goes against its own invoice, and what that no longer needs is left as credit. It takes the place of
 * any write-off first, so that a client who never paid is not left in credit.
 */
export async function bookCreditNote(
  tx: Transaction,
  client: Account,
  note: Document,
  booking: Booking,
): Promise<void> {
  const { orderId, totalMinor } = note;
  const owedMinor = async (): Promise<number> =>
    sumOf(await openInvoices(tx, client.id, [orderId]), (one) => one.openMinor);
  const leftMinor = (await owedMinor()) - totalMinor;
  const writeOffs =
    leftMinor < 0 ? await tx.accountEntry.findMany({ where: { orderId, kind: 'write_off', reversedBy: null } }) : [];
  const because = { ...booking, note: `Because of credit note ${note.number}` };
  for (const writeOff of writeOffs) await reverse(tx, client, writeOff, because);
  const entry = await addEntry(tx, client, {
    ...booking,
    ...ofDocument(note),
    kind: 'credit_note',
    amountMinor: -totalMinor,
  });
  await allocate(tx, await openInvoices(tx, client.id, [orderId]), [entry], booking);
  if (writeOffs.length > 0 && (await owedMinor()) > 0) await bookWriteOff(tx, client, { ...because, orderId });
}

/** It pays the oldest invoice first, of `orderIds` if they are given. The rest is credit. */
export async function bookReceipt(
  tx: Transaction,
  client: Account,
  { orderIds, amountMinor, ...receipt }: Payment & { orderIds?: string[] },
): Promise<AccountEntry> {
  const entry = await addEntry(tx, client, { ...receipt, kind: 'receipt', amountMinor: -amountMinor });
  await allocate(tx, await openDebits(tx, client.id, orderIds), [entry], receipt);
  return entry;
}

export async function bookRepayment(tx: Transaction, client: Account, repayment: Payment): Promise<AccountEntry> {
  const credits = (await openCredits(tx, client.id)).filter(({ openSince }) => openSince <= repayment.date);
  const creditMinor = creditIn(credits);
  if (repayment.amountMinor > creditMinor) {
    const credit = creditMinor === 0 ? 'no credit' : `only ${formatMoney(creditMinor)} of credit`;
    throw fieldError('amountMinor', `On that day, this client has ${credit} to repay.`, 'conflict');
  }
  const entry = await addEntry(tx, client, { ...repayment, kind: 'repayment' });
  await allocate(tx, [entry], credits, repayment);
  return entry;
}

/** Gives up what is owed on an invoice, or `amountMinor` of it. The sale and its VAT stand, so there is no credit note. */
export async function bookWriteOff(
  tx: Transaction,
  client: Account,
  { amountMinor, ...writeOff }: Booking & { orderId: string; amountMinor?: number },
): Promise<AccountEntry> {
  const [invoice] = await openInvoices(tx, client.id, [writeOff.orderId]);
  if (!invoice) throw new AppError('wrong_state', 'Nothing is owed on that order, so there is nothing to write off.');
  const { openMinor, reference } = invoice;
  if (amountMinor && amountMinor > openMinor) {
    throw fieldError('amountMinor', `Only ${formatMoney(openMinor)} is owed on ${reference}.`, 'conflict');
  }
  const entry = await addEntry(tx, client, {
    ...writeOff,
    kind: 'write_off',
    reference,
    amountMinor: -(amountMinor ?? openMinor),
  });
  await allocate(tx, [invoice], [entry], writeOff);
  return entry;
}

/** Gives the reversal, and the orders whose invoices it has opened again. */
async function reverse(
  tx: Transaction,
  client: Account,
  { id, amountMinor, reference, method, orderId }: AccountEntry,
  booking: Booking,
): Promise<{ reversal: AccountEntry; orderIds: string[] }> {
  const matches = await matchesOf(tx, id);
  if (amountMinor < 0 && matches.some(({ debit }) => debit.kind === 'repayment' && debit.method !== 'card')) {
    throw new AppError(
      'wrong_state',
      'Some of this receipt has been repaid to the client. Reverse that repayment first.',
    );
  }
  await unallocate(tx, matches, booking.date, booking.actorName);
  const reversal = await addEntry(tx, client, {
    ...booking,
    kind: 'reversal',
    reversesId: id,
    amountMinor: -amountMinor,
    reference,
    method,
    orderId,
  });
  const reversed = await tx.accountEntry.findUniqueOrThrow({ where: { id } });
  const [debit, credit] = amountMinor < 0 ? [reversal, reversed] : [reversed, reversal];
  await allocate(tx, [debit], [credit], booking);
  return { reversal, orderIds: matches.flatMap((match) => match.debit.orderId ?? []) };
}

/** Undoes a receipt, a repayment or a write-off. Any other credit then goes to the invoices that this opens again. */
export async function bookReversal(
  tx: Transaction,
  client: Account,
  entry: AccountEntry,
  booking: Booking,
): Promise<AccountEntry> {
  if (!REVERSIBLE.includes(entry.kind)) {
    throw new AppError(
      'wrong_state',
      'Only a receipt, a repayment or a write-off can be reversed. To undo an invoice, issue a credit note.',
    );
  }
  const { reversal, orderIds } = await reverse(tx, client, entry, booking);
  await allocate(tx, await openInvoices(tx, client.id, orderIds), await openCredits(tx, client.id), booking);
  return reversal;
}
