import { formatDateTime, formatDay, formatMoney } from '#lib/core/format.ts';
import { actingActor } from '#lib/core/request-context.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import type { CardOrder, OrderRecord } from '#lib/orders/order-record.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { hubTripOf } from '#lib/orders/shared-delivery/hub-words.ts';
import { REST_UNPAID, whyCancelled } from '#lib/orders/vocabulary.ts';
import { FROM_DASHBOARD } from '#lib/payments/vocabulary.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { deliveryDayOf } from './delivery.ts';

const BACK_IN_BASKET = 'A shared delivery goes ahead whole or not at all, so its beer is back in your basket.';

export function deadlineOf({ acceptBy, team }: OrderRecord): string {
  return acceptBy ? formatDateTime(acceptBy, team.timeZone) : 'the deadline';
}

export function deliveryDetailsOf({ deliveryAddress, deliveryMethod, notes, purchaseOrder }: OrderRecord): string {
  const { line1, line2, city, postcode } = deliveryAddress as Address;
  return [
    deliveryMethod !== 'collection' &&
      line1 &&
      `Deliver to: ${[line1, line2, city, postcode].filter(Boolean).join(', ')}`,
    notes && `Instructions: ${notes}`,
    purchaseOrder && `Purchase order: ${purchaseOrder}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function declined(reason: string): OrderNotification {
  return { type: 'declined', message: `The card was not accepted: ${reason}` };
}

/**
 * Emails a buyer whose card was declined and who never tried again, because they may think that the order was placed.
 */
export function expiredAfterDecline(order: OrderRecord): OrderNotification {
  return {
    ...cancelled(order, 'unpaid'),
    toBuyer: {
      subject: `Your order with ${order.team.name} was not placed`,
      paragraphs: [
        `Your card was declined, so ${order.team.name} has not received this order. You have not been charged for it.`,
        'If you still want it, check out again with another card.',
      ],
      listsLines: true,
      secondAction: { label: 'Go to your basket', path: '/shop/basket' },
    },
  };
}

export function placed(order: OrderRecord): OrderNotification {
  const total = formatMoney(order.totalMinor);
  return {
    type: 'placed',
    message: `Order placed, with ${total} held on the card`,
    toBuyer: {
      subject: `Order ${order.number} is with ${order.team.name}`,
      paragraphs: [
        `${total} is held on your card. You are charged only if ${order.team.name} accepts by ${deadlineOf(order)}.`,
        deliveryDayOf(order),
        deliveryDetailsOf(order),
      ],
      listsLines: true,
    },
    toBrewery: {
      subject: `New order ${order.number} from ${order.businessName}`,
      paragraphs: [
        `${total} is held on their card. Accept by ${deadlineOf(order)}, or the order is cancelled.`,
        deliveryDayOf(order),
        deliveryDetailsOf(order),
      ],
      listsLines: true,
    },
  };
}

export function reminded(order: OrderRecord): OrderNotification {
  return {
    type: 'reminded',
    message: 'Reminder sent: under a day left to accept',
    staffOnly: true,
    toBrewery: {
      subject: `Reminder: order ${order.number} lapses soon`,
      paragraphs: [
        `${order.businessName} is waiting for an answer. Accept by ${deadlineOf(order)}, or the order is cancelled.`,
        deliveryDayOf(order),
      ],
      listsLines: true,
    },
  };
}

export function changesOf({ lines }: OrderRecord): string | null {
  const lowered = lines.filter((line) => line.quantity < line.orderedQuantity);
  const changes = lowered.map(
    (line) => `${line.quantity} of ${line.orderedQuantity} ${line.beerName} (${line.format})`,
  );
  return changes.join(', ') || null;
}

export function accepted(order: OrderRecord): OrderNotification {
  const changes = changesOf(order);
  return { type: 'accepted', message: changes ? `Accepted with changes: ${changes}` : 'Accepted' };
}

// The buyer is told of an acceptance only after the capture, because until then it can still fail.
export function paid(order: CardOrder, { inDashboard }: { inDashboard: boolean }): OrderNotification {
  const { capturedMinor, feeMinor, hubShareMinor } = order.payment;
  const charged = formatMoney(capturedMinor);
  const changes = changesOf(order);
  return {
    type: 'paid',
    message: `${charged} charged to the card${inDashboard ? FROM_DASHBOARD : ''}`,
    toBuyer: {
      subject: `${order.team.name} has accepted order ${order.number}`,
      paragraphs: [
        changes &&
          `They could not supply it all, and have accepted ${changes}. Any other lines are as you ordered, and the rest of the hold on your card has been released.`,
        `Your card has been charged ${charged}.`,
        deliveryDayOf(order),
      ],
      listsLines: true,
      secondAction: { label: 'Download the invoice', path: `/shop/orders/${order.id}/invoice` },
    },
    toBrewery: {
      subject: `Order ${order.number} is paid`,
      paragraphs: [
        `${order.businessName} has paid ${charged}. You receive ${formatMoney(capturedMinor - (feeMinor || order.feeMinor) - hubShareMinor)}.`,
        hubTripOf(order) ?? ['The order is ready to dispatch.', deliveryDayOf(order)].filter(Boolean).join(' '),
      ],
      listsLines: true,
    },
  };
}

export const CANCEL_REASONS: Record<CancelReason, string> = {
  unpaid: 'It was not paid for within 30 minutes',
  replaced: 'A newer checkout replaced it',
  released: 'The brewery took the beer back before it was paid for',
  rejected: 'The brewery could not take it',
  withdrawn: 'The client withdrew it',
  deadline: 'It was not accepted in time',
  hold_gone: 'The hold on the card lapsed, or was cancelled at Stripe',
  capture_refused: 'Stripe could not take the payment',
  unclaimed: 'No brewery in the group took on the delivery',
  suspended: 'The site’s operator cancelled it',
  called_off: 'The brewery cancelled it',
  payment_mismatch: 'The payment at Stripe did not match the order',
};

/** A held order is `unpaid` only when another part of its shared delivery was. */
export function cancelReasonInWords({ placedAt }: { placedAt: unknown }, reason: CancelReason): string {
  return reason === 'unpaid' && placedAt ? REST_UNPAID : CANCEL_REASONS[reason];
}

function whyCancelledForBrewery(order: OrderRecord, reason: CancelReason): string {
  if (reason === 'rejected') return 'Your brewery rejected it.';
  return reason === 'withdrawn' ? `${order.businessName} withdrew it.` : `${cancelReasonInWords(order, reason)}.`;
}

/** `aboutMoney` tells the buyer what becomes of their money. */
export function cancelled(
  order: OrderRecord,
  reason: CancelReason,
  { comment, aboutMoney }: { comment?: string | null; aboutMoney?: string } = {},
): OrderNotification {
  const withComment = (why: string): string => (comment ? `${why.slice(0, -1)}: “${comment}”` : why);
  const entry = { type: 'cancelled', message: `Cancelled. ${withComment(`${cancelReasonInWords(order, reason)}.`)}` };
  // An order that never had a hold was never announced, so its cancellation sends no email.
  if (!order.placedAt) return entry;
  const actor = actingActor();
  const colleague = actor?.id === order.buyerId ? null : actor?.name;
  return {
    ...entry,
    toBuyer: {
      subject: `Order ${order.number} with ${order.team.name} is cancelled`,
      paragraphs: [
        withComment(whyCancelled({ ...order, cancelReason: reason }, { withdrawnBy: colleague })),
        aboutMoney,
        order.groupOrder && ['withdrawn', 'unpaid', 'replaced'].includes(reason) && BACK_IN_BASKET,
      ],
    },
    toBrewery: {
      subject: `Order ${order.number} from ${order.businessName} is cancelled`,
      paragraphs: [withComment(whyCancelledForBrewery(order, reason)), 'Do not send it. Its stock is on sale again.'],
    },
  };
}

export function calledOff(order: OrderRecord, reason: CancelReason): OrderNotification {
  const why = `${CANCEL_REASONS[reason]}.`;
  const subject = `Order ${order.number} is cancelled, and will be refunded`;
  return {
    type: 'called_off',
    message: `Cancelled after payment. ${why}`,
    toBuyer: {
      subject,
      paragraphs: [
        why,
        `Everything that you paid ${order.team.name} for it will be refunded to your card. We will email you when it is sent.`,
      ],
    },
    toBrewery: {
      subject,
      paragraphs: [why, `${order.businessName} is being refunded in full, and your fee returned. Do not send it.`],
    },
  };
}

export function postponed(
  { groupOrder, number }: OrderRecord,
  deliveryDate: string,
  tellsBuyer: boolean,
): OrderNotification {
  const day = formatDay(deliveryDate);
  const toBuyer = {
    subject: `Your delivery from ${groupOrder?.group.name} has moved to ${day}`,
    paragraphs: [
      `No brewery is able to bring order ${number} and the rest of its shared delivery on the day that you chose. It is now due on ${day}.`,
      'If that does not suit you, contact the breweries, who can refund you.',
    ],
  };
  return { type: 'postponed', message: `The shared delivery moved to ${day}`, ...(tellsBuyer && { toBuyer }) };
}

export const holdReleased: OrderNotification = { type: 'released', message: 'The hold on the card was released' };

const SHIPPED = { dispatched: 'is on its way', delivered: 'has been delivered' };
const COLLECTED = { dispatched: 'is ready to collect', delivered: 'has been collected' };

export function shipped(order: OrderRecord, status: 'dispatched' | 'delivered'): OrderNotification {
  const { team, number, groupOrder } = order;
  const words = order.deliveryMethod === 'collection' ? COLLECTED : SHIPPED;
  const state = words[status];
  // A group's beer goes first to the hub, which may be days before it reaches the buyer.
  const toBuyer =
    groupOrder && status === 'dispatched'
      ? { subject: `Order ${number} has left ${team.name}`, paragraphs: [deliveryDayOf(order)] }
      : {
          subject: `Order ${number} ${state}`,
          paragraphs: [`Your beer from ${team.name} ${state}.`, status === 'dispatched' && deliveryDayOf(order)],
        };
  return {
    type: status,
    message: status === 'dispatched' ? 'Dispatched' : 'Delivered',
    toBuyer: { ...toBuyer, statesInvoice: true },
    toBrewery: {
      subject: `Order ${order.number} is marked ${status}`,
      paragraphs: [`${order.businessName} has been told.`],
    },
  };
}

export const nothingToDispatch: OrderNotification = {
  type: 'dispatch_cancelled',
  message: 'Nothing is left to dispatch',
};

export const dispatchUndone: OrderNotification = {
  type: 'dispatch_undone',
  message: 'Dispatch undone, before the client was emailed',
  staffOnly: true,
};
