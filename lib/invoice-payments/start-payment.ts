import { feeTermsFor } from '#lib/billing/fee-terms.ts';
import { feeFor, smallestPaymentMinor, type FeeTerms } from '#lib/billing/fee.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { fromNow, MINUTE, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR, sumOf } from '#lib/core/money.ts';
import { lockClientsOf } from '#lib/orders/client/lock.ts';
import { allocate, OLDEST_FIRST, openCredits, openInvoices } from '#lib/receivables/allocate.ts';
import type { AccountEntry, PayLink, Team } from '#prisma/client/client.ts';
import { cancelInvoicePayment } from './cancel.ts';
import { invoicePaymentParts, statusOf, toRecord, underWayFor } from './invoice-payment-record.ts';

const TIME_TO_PAY = 30 * MINUTE;

interface Choice {
  /** Distinct, and all on the link. */
  orderIds: string[];
  expectedTotalMinor?: number;
  email?: string | null;
}

function requirePayable(totalMinor: number, terms: FeeTerms): void {
  const smallestMinor = smallestPaymentMinor(terms);
  if (totalMinor < smallestMinor) {
    throw fieldError(
      'orderIds',
      `The smallest card payment is ${formatMoney(smallestMinor)}. Add another invoice, or pay as the invoice says.`,
    );
  }
  if (totalMinor > MAX_PAYMENT_MINOR)
    throw fieldError('orderIds', `The largest card payment is ${formatMoney(MAX_PAYMENT_MINOR)}. Pay fewer at a time.`);
}

/** Gives the invoices that are left open. The credit is used now, so that no other payment can count on it too. */
async function setCreditAgainst(tx: Transaction, invoices: AccountEntry[], team: Team): Promise<AccountEntry[]> {
  const clientId = invoices[0]?.clientId;
  if (!clientId) throw new Error('A payment link names an order that has no invoice.');
  const booking = { notBefore: dayOf(now(), team.timeZone), actorName: null };
  await allocate(tx, invoices, await openCredits(tx, clientId), booking);
  return openInvoices(
    tx,
    clientId,
    invoices.flatMap(({ orderId }) => orderId ?? []),
  );
}

/**
 * Records a payment of all that is owed on the chosen invoices after credit, and gives its id. An invoice is in one payment
 * at a time, so two cards cannot both pay it: an earlier one is taken up again if it is the same, and is otherwise cancelled.
 */
export async function startPayment(tx: Transaction, link: PayLink, team: Team, choice: Choice): Promise<string> {
  const { orderIds, expectedTotalMinor, email: receiptEmail } = choice;
  await lockClientsOf(tx, orderIds);
  const chosen = await tx.accountEntry.findMany({
    where: { kind: 'invoice', orderId: { in: orderIds } },
    orderBy: OLDEST_FIRST,
  });
  const settled = chosen.find(({ openMinor }) => openMinor === 0);
  const nothingLeft = (): AppError =>
    new AppError(
      'conflict',
      settled ? `Nothing is left to pay on ${settled.reference}.` : 'The credit on this account covers these invoices.',
    );
  const invoices = await setCreditAgainst(tx, chosen, team);
  const [first] = invoices;
  if (!first?.orderId) throw nothingLeft();
  const totalMinor = sumOf(invoices, ({ openMinor }) => openMinor);
  if (expectedTotalMinor !== undefined && expectedTotalMinor !== totalMinor)
    throw new AppError(
      'conflict',
      `What is owed on these invoices has changed, and is now ${formatMoney(totalMinor)}.`,
    );
  const terms = (await feeTermsFor(tx, [team.id]))(team.id);
  requirePayable(totalMinor, terms);

  const lines = invoices.flatMap(({ orderId, reference, openMinor }) =>
    orderId && reference ? { orderId, invoiceNumber: reference, amountMinor: openMinor } : [],
  );
  const feeMinor = feeFor(totalMinor, terms);
  const payBy = fromNow(TIME_TO_PAY);
  const rows = await tx.invoicePayment.findMany({ where: underWayFor(orderIds), include: invoicePaymentParts });
  const earlier = rows.map(toRecord);
  if (earlier.some((one) => statusOf(one) === 'confirming'))
    throw new AppError(
      'conflict',
      'A card has just paid for one of these invoices, so there is no need to pay it again.',
    );
  const same = earlier.find(
    (one) =>
      one.linkHash === link.tokenHash &&
      // Another address may be another payer's, and each is sent the receipt for their own card.
      (!receiptEmail || one.receiptEmail === receiptEmail) &&
      one.totalMinor === totalMinor &&
      one.feeMinor === feeMinor &&
      one.lines.length === lines.length &&
      one.lines.every(({ orderId }) => lines.some((line) => line.orderId === orderId)),
  );
  if (same) return (await tx.invoicePayment.update({ where: { id: same.id }, data: { payBy } })).id;
  // A request that is repeated may name an invoice that its first try settled with credit, so this comes after.
  if (settled) throw nothingLeft();
  for (const one of earlier) await cancelInvoicePayment(tx, one, 'replaced');

  const { id } = await tx.invoicePayment.create({
    data: {
      teamId: team.id,
      clientId: first.clientId,
      firstOrderId: first.orderId,
      totalMinor,
      feeMinor,
      linkHash: link.tokenHash,
      receiptEmail,
      createdAt: now(),
      payBy,
      lines: { createMany: { data: lines } },
    },
  });
  await tx.payment.createMany({
    data: {
      id,
      invoicePaymentId: id,
      teamId: team.id,
      amountMinor: totalMinor,
      planKey: terms.planKey,
      destination: team.stripeAccountId ?? '',
    },
  });
  return id;
}
