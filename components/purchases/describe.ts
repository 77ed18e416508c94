import type { Tone } from '#components/ui/tone.ts';
import { formatDay } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

export interface PurchaseStatus {
  label: string;
  tone: Tone;
}

export const purchaseHref = (order: { id: string }): string => `/shop/orders/${order.id}`;

export function linesSummary({ lines }: Order): string {
  return lines
    .filter((line) => line.quantity > 0)
    .map((line) => `${line.quantity} × ${line.beerName} (${line.format})`)
    .join(', ');
}

export function sharedDeliveryInWords({ groupName, deliveryDate }: NonNullable<Order['sharedDelivery']>): string {
  return `One delivery with ${groupName}, ${formatDay(deliveryDate)}`;
}

/** Says when and how an order arrives, or returns null if nothing is known. */
export function arrivalInWords({ sharedDelivery, deliveryMethod, deliveryDate }: Order): string | null {
  if (sharedDelivery) return sharedDeliveryInWords(sharedDelivery);
  if (deliveryDate)
    return `${deliveryMethod === 'collection' ? 'Collection' : 'Delivery'} on ${formatDay(deliveryDate)}`;
  return deliveryMethod === 'courier' ? 'By courier' : null;
}

export const WHOLE_DELIVERY_WARNING =
  'A shared delivery goes ahead whole or not at all. Every brewery’s order in it is cancelled, every hold on your card is released, and the beer returns to your basket.';

/** Gives "your", or such as "Sam’s" for an order that a colleague placed. */
export const whoseCard = ({ buyer }: Order, readerId: string): string =>
  buyer.id === readerId ? 'your' : `${buyer.name}’s`;

export const cardTitle = (whose: string): string => (whose === 'your' ? 'Your card' : `${whose} card`);

export const canOrderAgain = ({ status }: Order): boolean => status !== 'pending' && status !== 'review';

export function purchaseStatus({
  deliveryMethod,
  status,
  dispatchStatus,
  cancelReason,
  payment,
  refunds,
  totalMinor,
  daysOverdue,
  paymentMethod,
}: Order): PurchaseStatus {
  if (dispatchStatus === 'cancelled' && refunds.some(({ delayed }) => delayed))
    return { label: 'Refund delayed', tone: 'warning' };
  if (status === 'pending') return { label: 'Not paid yet', tone: 'neutral' };
  if (status === 'review') return { label: 'Waiting for the brewery', tone: 'warning' };
  if (status === 'cancelled')
    return { label: cancelReason === 'withdrawn' ? 'Withdrawn' : 'Cancelled', tone: 'neutral' };
  if (payment.capturedMinor > 0 && payment.refundedMinor >= payment.capturedMinor)
    return { label: 'Refunded', tone: 'neutral' };
  const isOnAccount = paymentMethod === 'account';
  if (isOnAccount && totalMinor > 0 && payment.refundedMinor >= totalMinor)
    return { label: 'Credited', tone: 'neutral' };
  if (daysOverdue > 0) return { label: 'Payment overdue', tone: 'danger' };
  if (dispatchStatus === 'cancelled') return { label: 'Cancelled', tone: 'neutral' };
  const isCollected = deliveryMethod === 'collection';
  if (dispatchStatus === 'delivered') return { label: isCollected ? 'Collected' : 'Delivered', tone: 'success' };
  if (dispatchStatus === 'dispatched') return { label: isCollected ? 'Ready to collect' : 'On its way', tone: 'info' };
  return { label: status === 'paid' && !isOnAccount ? 'Paid' : 'Accepted', tone: 'info' };
}
