// Money that goes back to a card has already moved, so nothing here can refuse. The client must be locked.
import type { Transaction } from '#lib/core/db.ts';
import type { AccountEntry } from '#prisma/client/client.ts';
import { allocate, creditIn, matchesOf, openCredits, openInvoices, unallocate } from './allocate.ts';
import { addEntry, bookReversal, type Account, type Booking } from './book-entries.ts';

interface CardReceipt {
  client: Account;
  receiptId: string;
  /** The invoices that the payer chose. */
  orderIds: string[];
}

type Matches = Awaited<ReturnType<typeof matchesOf>>;

/** Takes up to an amount off some matches, the last of them first. */
function lastOf(matches: Matches, mostMinor: number): Matches {
  let leftMinor = mostMinor;
  return matches.toReversed().flatMap((match) => {
    const amountMinor = Math.min(leftMinor, match.amountMinor);
    leftMinor -= amountMinor;
    return amountMinor > 0 ? { ...match, amountMinor } : [];
  });
}

const ordersOf = (matches: Matches): string[] => matches.flatMap(({ debit }) => debit.orderId ?? []);

async function otherPaymentsOf(tx: Transaction, { orderIds, receiptId }: CardReceipt): Promise<Matches> {
  const matches: Matches = [];
  for (const { id } of await tx.accountEntry.findMany({ where: { kind: 'invoice', orderId: { in: orderIds } } }))
    matches.push(...(await matchesOf(tx, id)));
  return matches.filter(({ credit }) => credit.kind === 'receipt' && credit.id !== receiptId);
}

/**
 * Books a refund or a lost dispute as a repayment out of the card's own receipt. The invoices that this reopens take any
 * other credit that the client has, and are owed again for the rest.
 */
export async function bookCardReturn(
  tx: Transaction,
  paid: CardReceipt,
  booking: Booking & { amountMinor: number; causeId: string; reference: string },
): Promise<void> {
  const { client, receiptId } = paid;
  const { amountMinor, date } = booking;
  const isOwn = ({ id }: AccountEntry): boolean => id === receiptId;
  const onInvoices = (await matchesOf(tx, receiptId)).filter(({ debit }) => debit.kind === 'invoice');
  const own = lastOf(onInvoices, amountMinor - creditIn((await openCredits(tx, client.id)).filter(isOwn)));
  await unallocate(tx, own, date, null);

  // If the brewery has paid the card's credit back by hand as well, the client has had that money twice. It then comes
  // out of whatever else paid the invoices, and failing that the repayment stays open until they next pay.
  const shortMinor = amountMinor - creditIn(await openCredits(tx, client.id));
  const others = shortMinor > 0 ? lastOf(await otherPaymentsOf(tx, paid), shortMinor) : [];
  await unallocate(tx, others, date, null);

  const repayment = await addEntry(tx, client, { ...booking, kind: 'repayment', method: 'card' });
  const credits = await openCredits(tx, client.id);
  await allocate(tx, [repayment], [...credits.filter(isOwn), ...credits.filter((one) => !isOwn(one))], booking);
  const reopened = await openInvoices(tx, client.id, ordersOf([...own, ...others]));
  await allocate(tx, reopened, await openCredits(tx, client.id), booking);
}

/** The money is the brewery's again, and pays any invoice that it once paid or was meant for. */
export async function undoCardReturn(
  tx: Transaction,
  { client, receiptId, orderIds }: CardReceipt,
  repayment: AccountEntry,
  booking: Booking,
): Promise<void> {
  await bookReversal(tx, client, repayment, booking);
  const once = await tx.accountEntry.findMany({ where: { asDebit: { some: { creditId: receiptId } } } });
  const invoices = await openInvoices(tx, client.id, [...orderIds, ...once.flatMap(({ orderId }) => orderId ?? [])]);
  await allocate(tx, invoices, await openCredits(tx, client.id), booking);
}
