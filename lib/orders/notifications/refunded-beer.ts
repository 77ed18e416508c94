import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';

export const linesOf = ({ refunds }: OrderRecord, { id }: Refund): RefundLine[] =>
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
