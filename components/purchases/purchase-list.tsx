import type { ReactNode } from 'react';
import { Avatar } from '#components/ui/avatar.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import {
  arrivalInWords,
  canOrderAgain,
  linesSummary,
  purchaseHref,
  purchaseStatus,
  sharedDeliveryInWords,
} from './describe.ts';
import { ReorderButton } from './reorder-button.tsx';

export function PurchaseBadge({ order }: { order: Order }): ReactNode {
  const { label, tone } = purchaseStatus(order);
  return (
    <Badge dot tone={tone}>
      {label}
    </Badge>
  );
}

/** A shared delivery's day is in the heading above its orders. */
const isAwaited = ({ status, dispatchStatus, sharedDelivery }: Order): boolean =>
  !sharedDelivery && status !== 'cancelled' && ['waiting', 'dispatched'].includes(dispatchStatus);

export function PurchaseRows({ label, orders }: { label: string; orders: Order[] }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y">
      {orders.map((order) => (
        <li key={order.id} className="relative flex gap-3 p-4 text-sm hover:bg-sunken/60">
          <Avatar square name={order.team.name} colour={order.team.colour} className="sm:size-10" />
          <div className="min-w-0 grow">
            <p className="flex justify-between gap-3 text-base font-semibold">
              <Link href={purchaseHref(order)} className="stretched-link min-w-0 rounded-xs">
                {order.team.name}
                <span className="sr-only">, order #{order.number}</span>
              </Link>
              <Money minor={order.totalMinor} />
            </p>
            <p className="line-clamp-2">{linesSummary(order)}</p>
            <p className="mt-1.5 flex flex-wrap items-center justify-between gap-2 text-muted">
              {[
                `#${order.number}`,
                order.paymentMethod === 'account' && 'On account',
                isAwaited(order) && arrivalInWords(order),
              ]
                .filter(Boolean)
                .join(' · ')}
              <PurchaseBadge order={order} />
            </p>
          </div>
        </li>
      ))}
    </ul>
  );
}

/** The orders of one checkout, which the buyer thinks of as one order. */
function Purchase({ orders }: { orders: Order[] }): ReactNode {
  const [first] = orders;
  if (!first) return null;
  const day = formatDate(first.placedAt ?? first.createdAt);
  return (
    <Card flush>
      <div className="flex items-center justify-between gap-3 border-b bg-sunken/60 px-4 py-2.5 text-sm">
        <div className="min-w-0">
          <h2 className="font-semibold">{day}</h2>
          <p className="text-muted">
            {first.sharedDelivery ? sharedDeliveryInWords(first.sharedDelivery) : `To ${first.businessName}`}
          </p>
        </div>
        {orders.every(canOrderAgain) && (
          <ReorderButton orderIds={orders.map(({ id }) => id)} variant="secondary" size="sm" />
        )}
      </div>
      <PurchaseRows label={`Orders of ${day}`} orders={orders} />
    </Card>
  );
}

export function PurchaseList({ orders }: { orders: Order[] }): ReactNode {
  return (
    <div className="space-y-4">
      {[...Map.groupBy(orders, (order) => order.checkoutId || order.id)].map(([checkoutId, together]) => (
        <Purchase key={checkoutId} orders={together} />
      ))}
    </div>
  );
}
