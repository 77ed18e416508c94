import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import type { Dispute } from '#prisma/client/client.ts';

export function disputeChanged(order: OrderRecord, dispute: Dispute): OrderNotification {
  const amount = formatMoney(dispute.amountMinor);
  const due = dispute.dueBy ? ` by ${formatDate(dispute.dueBy, order.team.timeZone)}` : '';
  const wasPrevented = dispute.status === 'prevented';
  const { headline, advice } = {
    open: {
      headline: `The cardholder has disputed ${amount} (${dispute.reason.replaceAll('_', ' ')})`,
      advice: `Send proof of delivery to the platform's operator, who must answer the bank${due}. You keep the money unless the dispute is lost.`,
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
