import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import type { OrderRecord } from './order-record.ts';

interface EmailDraft {
  subject: string;
  paragraphs: (string | false | null | undefined)[];
  listsLines?: boolean;
  secondAction?: Email['secondAction'];
}

/** Something that happened to an order: its timeline entry, and what each side is told. */
export interface OrderNotification {
  type: string;
  message: string;
  staffOnly?: boolean;
  toBuyer?: EmailDraft;
  toBrewery?: EmailDraft;
}

const MONEY_DECISIONS = ['accepted', 'cancelled', 'refund_requested', 'refund_cancelled'];

function rowsOf(order: OrderRecord): Email['rows'] {
  const amounts: [string, number][] = [
    ...order.lines
      .filter((line) => line.quantity > 0)
      .map((line): [string, number] => [`${line.quantity} × ${line.beerName}, ${line.format}`, line.netMinor]),
    ...(order.depositMinor > 0 ? [['Deposits', order.depositMinor] satisfies [string, number]] : []),
    [order.groupOrder ? 'Shared delivery' : 'Delivery', order.deliveryMinor],
    ['VAT', order.vatMinor],
    ['Total', order.totalMinor],
  ];
  return amounts.map(([label, minor]) => ({ label, value: formatMoney(minor) }));
}

function emailOf(order: OrderRecord, note: EmailDraft, to: string[], path: string): Email {
  return {
    to,
    subject: note.subject,
    heading: note.subject,
    paragraphs: note.paragraphs.filter((paragraph) => typeof paragraph === 'string'),
    rows: note.listsLines ? rowsOf(order) : undefined,
    action: { label: `View order ${order.number}`, path },
    secondAction: note.secondAction,
  };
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
  const emails: Email[] = [];
  if (toBuyer) emails.push(emailOf(order, toBuyer, [order.buyer.email], `/shop/orders/${order.id}`));
  if (toBrewery) emails.push(emailOf(order, toBrewery, await managerEmails(tx, order.teamId), `/orders/${order.id}`));
  await sendMail(tx, ...emails);
}
