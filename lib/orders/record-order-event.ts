import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { pastMailAllowance } from './client/mail-allowance.ts';
import { emailToBrewery, emailToBuyer, type EmailDraft } from './notifications/emails.ts';
import type { OrderRecord } from './order-record.ts';

/** Something that happened to an order: its timeline entry, and what each side is told. */
export interface OrderNotification {
  type: string;
  message: string;
  staffOnly?: boolean;
  toBuyer?: EmailDraft;
  toBrewery?: EmailDraft;
}

const MONEY_DECISIONS = [
  'accepted',
  'cancelled',
  'refund_requested',
  'refund_cancelled',
  'credited',
  'amended',
  'credit_overridden',
];

/** An email that is past the brewery's allowance is noted on the timeline, for staff alone, and not sent. */
async function withinAllowance(tx: Transaction, order: OrderRecord, email: Email): Promise<Email[]> {
  // Whoever paid by card gave the address themselves, and must hear what becomes of their money.
  if (order.paymentMethod === 'card' || (await pastMailAllowance(tx, order.teamId, email.to)).size === 0)
    return [email];
  const message = `Not emailed, because the day’s allowance was used up: “${email.subject}”`;
  await tx.orderEvent.createMany({
    data: { orderId: order.id, type: 'email_withheld', message, staffOnly: true, at: now() },
  });
  return [];
}

export async function sendOrderEmails(
  tx: Transaction,
  order: OrderRecord,
  { toBuyer, toBrewery }: Pick<OrderNotification, 'toBuyer' | 'toBrewery'>,
): Promise<void> {
  const emails: Email[] = [];
  if (toBuyer) emails.push(...(await withinAllowance(tx, order, await emailToBuyer(tx, order, toBuyer))));
  if (toBrewery) emails.push(await emailToBrewery(tx, order, toBrewery));
  await sendMail(tx, ...emails);
}

export async function recordOrderEvent(
  tx: Transaction,
  order: OrderRecord,
  notification: OrderNotification,
  actorName?: string,
): Promise<void> {
  const { toBuyer, toBrewery, ...entry } = notification;
  await tx.orderEvent.createMany({ data: { ...entry, orderId: order.id, actorName, at: now() } });
  if (actorName && order.placedAt && MONEY_DECISIONS.includes(notification.type)) {
    await audit(
      tx,
      order.teamId,
      'money',
      `Order ${order.number}, ${formatMoney(order.totalMinor)}: ${notification.message}`,
    );
  }
  await sendOrderEmails(tx, order, { toBuyer, toBrewery });
}
