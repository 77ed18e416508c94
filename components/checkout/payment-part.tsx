import type { ReactNode } from 'react';
import {
  arrivalInWords,
  linesSummary,
  purchaseHref,
  purchaseStatus,
  type PurchaseStatus,
} from '#components/purchases/describe.ts';
import { Avatar } from '#components/ui/avatar.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Order } from '#lib/orders/schemas.ts';

function statusOf(order: Order): PurchaseStatus {
  if (order.status === 'review')
    return { label: order.paymentMethod === 'account' ? 'On account' : 'Held on your card', tone: 'success' };
  if (order.cancelReason === 'withdrawn' && !order.placedAt && !order.sharedDelivery)
    return { label: 'Left out', tone: 'neutral' };
  return purchaseStatus(order);
}

interface PaymentPartProps {
  order: Order;
  /** Stands in for the order's own status while it is being paid. */
  status?: PurchaseStatus;
}

/** One brewery's order within a checkout. */
export function PaymentPart({ order, status = statusOf(order) }: PaymentPartProps): ReactNode {
  return (
    <li aria-label={order.team.name} className="flex gap-3 p-4 text-left text-sm">
      <Avatar square name={order.team.name} colour={order.team.colour} />
      <div className="min-w-0 grow">
        <p className="flex justify-between gap-3 font-semibold">
          <span className="min-w-0">{order.team.name}</span>
          <Money minor={order.totalMinor} />
        </p>
        <p className="line-clamp-2 text-muted">{linesSummary(order)}</p>
        {!order.sharedDelivery && order.status !== 'cancelled' && (
          <p className="font-medium">{arrivalInWords(order)}</p>
        )}
        <div className="mt-2 flex flex-wrap items-center justify-between gap-2">
          <Badge dot tone={status.tone}>
            {status.label}
          </Badge>
          {order.placedAt && (
            <Link href={purchaseHref(order)} className="link">
              Order #{order.number}
            </Link>
          )}
        </div>
      </div>
    </li>
  );
}
