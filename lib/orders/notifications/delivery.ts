import { formatDay } from '#lib/core/format.ts';
import { collectionAddress } from '#lib/delivery/words.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';

/** Says when and how an order arrives, in words that suit both sides. It is null if there is nothing to say. */
export function deliveryDayOf({ groupOrder, deliveryDate, deliveryMethod, team }: OrderRecord): string | null {
  if (groupOrder)
    return `It comes in ${groupOrder.group.name}’s shared delivery on ${formatDay(groupOrder.deliveryDate)}.`;
  const onDay = deliveryDate ? ` on ${formatDay(deliveryDate)}` : '';
  if (deliveryMethod === 'collection')
    return [`It is to be collected${onDay}, from ${collectionAddress(team)}.`, team.collectionNotes]
      .filter(Boolean)
      .join('\n');
  if (deliveryMethod === 'courier') return `It goes by courier${onDay && `, for delivery${onDay}`}.`;
  return deliveryDate && `It is for delivery${onDay}.`;
}

export function dayMoved(order: OrderRecord, deliveryDate: string, reason?: string | null): OrderNotification {
  const { team, number, deliveryDate: before } = order;
  const what = order.deliveryMethod === 'collection' ? 'Collection' : 'Delivery';
  const day = formatDay(deliveryDate);
  const change = before ? `moved from ${formatDay(before)} to ${day}` : `set for ${day}`;
  return {
    type: 'day_moved',
    message: `${what} ${change}${reason ? `: “${reason}”` : ''}`,
    toBuyer: {
      subject: `${what} of order ${number} ${before ? `has moved to ${day}` : `is on ${day}`}`,
      paragraphs: [
        `${what} of your order from ${team.name} has been ${change}.`,
        reason && `They say: “${reason}”`,
        `If that does not suit you, contact ${team.name}.`,
      ],
    },
  };
}
