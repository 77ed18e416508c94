import { operatorEmails } from '#lib/accounts/manager-emails.ts';
import { clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import type { CardOrder } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import { AWAITING_EVIDENCE } from '#lib/payments/payment-record.ts';
import type { Dispute } from '#prisma/client/client.ts';

/** Gives the date by which the bank wants evidence, if it will take any from Brewski. */
function evidenceDue({ team }: CardOrder, { status, dueBy }: Dispute): string | null {
  return dueBy && AWAITING_EVIDENCE.includes(status) ? formatDate(dueBy, team.timeZone) : null;
}

function whatToDo(order: CardOrder, dispute: Dispute): string {
  const due = evidenceDue(order, dispute);
  return [
    due &&
      `Add your evidence on the order's page: the bank needs it by ${due}. The invoice and the delivery record are filled in, and whatever is there is sent a day before.`,
    'You keep the money unless the dispute is lost.',
    order.dispatchStatus === 'waiting' && 'Speak to the client before sending the beer.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function disputeChanged(order: CardOrder, dispute: Dispute): OrderNotification {
  const amount = formatMoney(dispute.amountMinor);
  const wasPrevented = dispute.status === 'prevented';
  const { headline, advice } = {
    open: {
      headline: `The cardholder has disputed ${amount} (${dispute.reason.replaceAll('_', ' ')})`,
      advice: whatToDo(order, dispute),
    },
    won: {
      headline: `The dispute over ${amount} ${wasPrevented ? 'was blocked' : 'was won'}`,
      advice: 'You keep the money.',
    },
    lost: {
      headline: `The dispute over ${amount} was ${wasPrevented ? 'settled by repaying the cardholder' : 'lost'}`,
      advice: `${formatMoney(dispute.recoverMinor - dispute.feeShareMinor)} comes off your Stripe balance, or out of your next sales if that is short. The platform gives up its fee on that amount.`,
    },
  }[dispute.outcome];
  return {
    type: `dispute_${dispute.outcome}`,
    message: headline,
    staffOnly: true,
    toBrewery: { subject: `Order ${order.number}: ${headline}`, paragraphs: [advice], repliesToOperator: true },
  };
}

export const evidenceAlertKey = ({ id }: Dispute): string => `dispute-evidence:${id}`;

/** The platform is the merchant of record, so the bank's quarrel is with its operator. */
export async function tellOperatorOfDispute(tx: Transaction, order: CardOrder, dispute: Dispute): Promise<void> {
  const { team, number, businessName } = order;
  const due = evidenceDue(order, dispute);
  const next = {
    open: due
      ? `The bank needs an answer by ${due}. ${team.name} has been asked for evidence, and whatever is there is sent a day before. To accept the dispute or answer it yourself, use Stripe's dashboard before then.`
      : "Brewski cannot send evidence at this stage. See in Stripe's dashboard whether it needs an answer from you.",
    won: 'There is nothing to do.',
    lost: `The brewery's share is taken from its balance, or from its next sales. The platform bears Stripe's fee.`,
  }[dispute.outcome];
  const subject = `Order ${number} with ${team.name}: ${disputeChanged(order, dispute).message}`;
  await sendMail(tx, {
    to: await operatorEmails(tx),
    subject,
    heading: subject,
    paragraphs: [`The client is ${businessName}.`, next],
    action: { label: `View order ${number}`, path: `/platform/orders/${order.id}` },
  });
  if (dispute.outcome !== 'open') await clearOperatorAlert(tx, evidenceAlertKey(dispute));
}

export function evidenceSent({ number }: CardOrder): OrderNotification {
  const message = 'The evidence for the dispute was sent to the bank';
  const paragraphs = ['Banks can take two or three months to decide. We will email you the outcome.'];
  return {
    type: 'evidence_sent',
    message,
    staffOnly: true,
    toBrewery: { subject: `Order ${number}: ${message}`, paragraphs, repliesToOperator: true },
  };
}

export function evidenceRefused({ number }: CardOrder, reason: string): OrderNotification {
  const message = 'Stripe refused the evidence for the dispute';
  const paragraphs = [`Stripe says: ${reason}`, 'Put that right on the order’s page, and send it again.'];
  return {
    type: 'evidence_refused',
    message,
    staffOnly: true,
    toBrewery: { subject: `Order ${number}: ${message}`, paragraphs, repliesToOperator: true },
  };
}
