import { formatMoney } from '#lib/core/format.ts';
import type { CardOrder, OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import { isForEmpties } from '#lib/orders/refunded-units.ts';
import { WHY_REFUND_WAITS, whyRefundFailed } from '#lib/orders/vocabulary.ts';
import { isPromised, isSentToCard, OWN_FAILURES } from '#lib/payments/payment-record.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';
import type { RefundWait } from '#prisma/client/enums.ts';
import { FROM_DASHBOARD } from './progress.ts';

export function refundRequested(refund: Refund): OrderNotification {
  const reason = refund.reason ? `: “${refund.reason}”` : '';
  return {
    type: 'refund_requested',
    message: `Refund of ${formatMoney(refund.amountMinor)} requested${reason}`,
    staffOnly: true,
  };
}

const nameOf = (order: OrderRecord, refund: Refund): string =>
  `refund of ${formatMoney(refund.amountMinor)} on order ${order.number}`;

const linesOf = ({ refunds }: OrderRecord, { id }: Refund): RefundLine[] =>
  refunds.find((one) => one.id === id)?.lines ?? [];

export function refundedBeer(order: OrderRecord, refund: Refund): string | null {
  const beer = linesOf(order, refund).flatMap(({ orderLineId, quantity }) => {
    const line = order.lines.find(({ id }) => id === orderLineId);
    return line && quantity > 0 ? `${quantity} × ${line.beerName} (${line.format})` : [];
  });
  if (beer.length === 0) return null;
  const wasSent = order.dispatchedAt !== null && order.dispatchedAt < refund.createdAt;
  return `${wasSent ? 'It is for' : 'This beer will not be delivered:'} ${beer.join(', ')}.`;
}

const YOUR_BALANCE_IS_SHORT =
  'Your Stripe balance cannot cover it, and the rest is more than the platform will pay for you. ' +
  'It goes ahead by itself once new sales make room, or the platform’s operator raises your limit.';

// The buyer is not told whose balance is short.
function refundDelayed(order: OrderRecord, refund: Refund, why: RefundWait, before?: Refund): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  return {
    type: 'refund_delayed',
    message: `Refund of ${amount} delayed`,
    toBuyer: before?.waitingFor
      ? undefined
      : {
          subject: `Your ${nameOf(order, refund)} is delayed`,
          paragraphs: [
            `You are due ${amount} from ${order.team.name}, but it cannot be sent to your card just yet.`,
            refundedBeer(order, refund),
            'You need do nothing. We will email you when it has been sent.',
          ],
        },
    toBrewery: {
      subject: `The ${nameOf(order, refund)} is waiting`,
      paragraphs: [
        why === 'brewery_funds' ? YOUR_BALANCE_IS_SHORT : WHY_REFUND_WAITS[why],
        `${order.businessName} has been told that it is delayed.`,
      ],
      repliesToOperator: true,
    },
  };
}

function refundCancelled(order: OrderRecord, refund: Refund): OrderNotification {
  return {
    type: 'refund_cancelled',
    message: `Refund of ${formatMoney(refund.amountMinor)} cancelled`,
    toBuyer: {
      subject: `The ${nameOf(order, refund)} was cancelled`,
      paragraphs: [`It will not go to your card. If ${order.team.name} has not repaid you another way, contact them.`],
    },
  };
}

function refundFailed(order: OrderRecord, refund: Refund, before?: Refund): OrderNotification {
  const subject = `The ${nameOf(order, refund)} failed`;
  const why = whyRefundFailed(refund);
  const buyerWasTold = before !== undefined && isPromised(before);
  const explanation = before?.waitingFor ? 'It could not be sent to your card.' : 'Your bank did not accept it.';
  return {
    type: 'refund_failed',
    message: `Refund of ${formatMoney(refund.amountMinor)} failed. ${why}`,
    staffOnly: !buyerWasTold,
    toBuyer: buyerWasTold
      ? {
          subject,
          paragraphs: [`${explanation} ${order.team.name} has been asked to repay anything that you are still owed.`],
        }
      : undefined,
    toBrewery: {
      subject,
      paragraphs: [
        why,
        `${order.businessName} has not had this refund. If it is still due, try again or repay them another way.`,
      ],
    },
  };
}

function refundSent(order: CardOrder, refund: Refund): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  const subject = `${amount} refunded on order ${order.number}`;
  const how = `${refund.origin === 'stripe' ? FROM_DASHBOARD : ''}${refund.status === 'pending' ? ' (pending at the bank)' : ''}`;
  const reason = refund.reason && `Reason: ${refund.reason}`;
  const what = isForEmpties({ lines: linesOf(order, refund) }) ? 'of deposits paid back' : 'refunded';
  const { owedMinor } = order.payment;
  return {
    type: 'refunded',
    message: `${amount} ${what} to the card${how}`,
    toBuyer: {
      subject,
      paragraphs: [
        `${amount} from ${order.team.name} is on its way back to your card. It usually takes 5 to 10 days.`,
        refundedBeer(order, refund),
        reason,
      ],
    },
    toBrewery: {
      subject,
      paragraphs: [
        `${amount} has been refunded to ${order.businessName}${how}.`,
        refundedBeer(order, refund),
        reason,
        owedMinor > 0 &&
          `The platform has paid ${formatMoney(owedMinor)} for you on this order, and will take that from your Stripe balance when it can.`,
      ],
    },
  };
}

/** `before` is the refund as it was last recorded. A refund made in Stripe's dashboard has none at first. */
export function refundChanged(order: CardOrder, refund: Refund, before?: Refund): OrderNotification {
  if (refund.failureReason === OWN_FAILURES.cancelled) return refundCancelled(order, refund);
  if (refund.status === 'failed') return refundFailed(order, refund, before);
  if (refund.waitingFor) return refundDelayed(order, refund, refund.waitingFor, before);
  if (!before || !isSentToCard(before)) return refundSent(order, refund);
  return { type: 'refund_settled', message: `Refund of ${formatMoney(refund.amountMinor)} completed` };
}
