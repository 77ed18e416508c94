import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';

function replan({ number }: OrderRecord, reason: string | null): OrderNotification['toBrewery'] {
  return {
    subject: `Order ${number} was not delivered`,
    paragraphs: [reason && `The reason given: ${reason}`, 'It is waiting to be put on another run.'],
    secondAction: { label: 'Plan it again', path: '/runs' },
  };
}

interface Failure {
  /** The brewery whose van it was. Only it is given the driver's reason. */
  carrier: { id: string; name: string };
  reason: string | null;
  tellsBuyer: boolean;
}

export function deliveryFailed(order: OrderRecord, { carrier, reason, tellsBuyer }: Failure): OrderNotification {
  const toBuyer = {
    subject: `Order ${order.number} could not be delivered`,
    paragraphs: [
      `${carrier.name} could not deliver your beer. Your order still stands, and they will arrange another day.`,
    ],
  };
  return {
    type: 'delivery_failed',
    message: 'It could not be delivered, and will go on another run',
    toBuyer: tellsBuyer ? toBuyer : undefined,
    toBrewery: order.teamId === carrier.id ? replan(order, reason) : undefined,
  };
}

export function dropOffFailed(order: OrderRecord, reason: string | null): OrderNotification {
  const message = 'It did not reach the hub, and will go on another run';
  return { type: 'drop_off_failed', message, staffOnly: true, toBrewery: replan(order, reason) };
}

export const droppedOff: OrderNotification = { type: 'dropped_off', message: 'Left at the hub', staffOnly: true };

/** A driver with no signal can hand over beer whose order has since been called off. */
export function deliveredRegardless({ number }: OrderRecord, why: string): OrderNotification {
  return {
    type: 'delivered_regardless',
    message: `The driver delivered it, but that could not be recorded. ${why}`,
    staffOnly: true,
    toBrewery: {
      subject: `Check order ${number}, which the driver has delivered`,
      paragraphs: [why, 'The beer was handed over all the same. Check the order and your stock.'],
    },
  };
}
