import type { CardOrder } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { isForEmpties } from '#lib/orders/refunded-units.ts';
import type { PaymentSubject } from '#lib/payments/payment-owner.ts';
import { linesOf, refundedBeer } from './refunded-beer.ts';

/** News of an order's payment goes on its timeline, and to the people who get its emails. */
export function subjectOf(order: CardOrder): PaymentSubject {
  const { payment, team, number, businessName } = order;
  return {
    payment,
    team,
    noun: 'order',
    number,
    businessName,
    hubName: order.groupOrder?.hubTeam?.name,
    platformPath: `/platform/orders/${order.id}`,
    describeRefund: (refund) => ({
      covers: refundedBeer(order, refund),
      isForEmpties: isForEmpties({ lines: linesOf(order, refund) }),
    }),
    disputeAdvice: { open: order.dispatchStatus === 'waiting' && 'Speak to the client before sending the beer.' },
    announce: (tx, notice, actorName) => recordOrderEvent(tx, order, notice, actorName),
  };
}
