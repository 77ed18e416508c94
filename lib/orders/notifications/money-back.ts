import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { Dispute, Refund } from '#prisma/client/client.ts';
import type { RefundStatus } from '#prisma/client/enums.ts';

const inWords = (code: string): string => code.replaceAll('_', ' ');

export function refundRequested(refund: Refund): OrderNotification {
  const reason = refund.reason ? `: “${refund.reason}”` : '';
  return {
    type: 'refund_requested',
    message: `Refund of ${formatMoney(refund.amountMinor)} requested${reason}`,
    staffOnly: true,
  };
}

function refundFailed(order: OrderRecord, refund: Refund, buyerWasTold: boolean): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  const subject = `The refund of ${amount} on order ${order.number} failed`;
  const why = inWords(refund.failureReason ?? 'no reason given').replace(/\.$/, '');
  return {
    type: 'refund_failed',
    message: `Refund of ${amount} failed (${why})`,
    staffOnly: !buyerWasTold,
    toBuyer: buyerWasTold
      ? {
          subject,
          paragraphs: [`Your bank did not accept it. ${order.team.name} has been asked to repay you another way.`],
        }
      : undefined,
    toBrewery: {
      subject,
      paragraphs: [
        `Stripe says: ${why}.`,
        `${order.businessName} has not had the money. Try again, or repay them another way.`,
      ],
    },
  };
}

export function refundChanged(order: OrderRecord, refund: Refund, was: RefundStatus): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  if (refund.status === 'failed') return refundFailed(order, refund, was !== 'requested');
  if (was === 'pending') return { type: 'refund_settled', message: `Refund of ${amount} completed` };
  const subject = `${amount} refunded on order ${order.number}`;
  const how = `${refund.origin === 'stripe' ? ", from Stripe's dashboard" : ''}${refund.status === 'pending' ? ' (pending at the bank)' : ''}`;
  const reason = refund.reason && `Reason: ${refund.reason}`;
  return {
    type: 'refunded',
    message: `${amount} refunded to the card${how}`,
    toBuyer: {
      subject,
      paragraphs: [`${amount} is on its way back to your card. It usually takes 5 to 10 days.`, reason],
    },
    toBrewery: { subject, paragraphs: [`${amount} has been refunded to ${order.businessName}${how}.`, reason] },
  };
}

export function disputeChanged(order: OrderRecord, dispute: Dispute): OrderNotification {
  const amount = formatMoney(dispute.amountMinor);
  const due = dispute.dueBy ? ` by ${formatDate(dispute.dueBy, order.team.timeZone)}` : '';
  const { headline, advice } = {
    open: {
      headline: `The cardholder has disputed ${amount} (${inWords(dispute.reason)})`,
      advice: `Send proof of delivery to the platform's operator, who must answer the bank${due}. You keep the money unless the dispute is lost.`,
    },
    won: { headline: `The dispute over ${amount} closed in the brewery's favour`, advice: 'You keep the money.' },
    lost: {
      headline: `The dispute over ${amount} was lost`,
      advice: `${formatMoney(dispute.recoverMinor - dispute.feeShareMinor)} comes off your Stripe balance. The platform gives up its fee on that amount.`,
    },
  }[dispute.outcome];
  return {
    type: `dispute_${dispute.outcome}`,
    message: headline,
    staffOnly: true,
    toBrewery: { subject: `Order ${order.number}: ${headline}`, paragraphs: [advice] },
  };
}

export const nothingToDispatch: OrderNotification = {
  type: 'dispatch_cancelled',
  message: 'Nothing is left to dispatch',
};
