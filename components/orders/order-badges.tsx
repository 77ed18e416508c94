import type { ReactNode } from 'react';
import { AccountBadge } from '#components/credit/account-payment.tsx';
import { Badge } from '#components/ui/badge.tsx';
import type { Order } from '#lib/orders/schemas.ts';
import { refundedAmounts } from './refunded-amounts.ts';
import { stageOf, STAGES, type Stage } from './stage.ts';

const COLLECTION_LABELS: Partial<Record<Stage, string>> = { dispatched: 'Ready to collect', delivered: 'Collected' };

function StageBadge({ order }: { order: Order }): ReactNode {
  const stage = stageOf(order);
  const { label, tone } = STAGES[stage];
  return (
    <Badge tone={tone} dot>
      {(order.deliveryMethod === 'collection' && COLLECTION_LABELS[stage]) || label}
    </Badge>
  );
}

function PaymentBadge({ order, saysPaid }: { order: Order; saysPaid: boolean }): ReactNode {
  const { status, payment, refunds, disputes = [] } = order;
  if (order.paymentMethod === 'account') return <AccountBadge order={order} saysPaid={saysPaid} />;
  if (disputes.some(({ outcome }) => outcome === 'open')) return <Badge tone="danger">Disputed</Badge>;
  if (disputes.some(({ outcome }) => outcome === 'lost')) return <Badge tone="danger">Dispute lost</Badge>;
  if (refunds.some(({ delayed }) => delayed)) return <Badge tone="warning">Refund waiting</Badge>;
  if (refundedAmounts(order).otherMinor > 0) {
    return <Badge>{payment.refundedMinor < payment.capturedMinor ? 'Part refunded' : 'Refunded'}</Badge>;
  }
  return saysPaid && status === 'paid' && <Badge tone="success">Paid</Badge>;
}

interface OrderBadgesProps {
  order: Order;
  /** A list leaves out what would be the same on every row: that it is paid and, under a tab, its stage. */
  shows?: 'all' | 'stage' | 'exceptions';
}

export function OrderBadges({ order, shows = 'all' }: OrderBadgesProps): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1.5 empty:hidden max-md:justify-end">
      {shows !== 'exceptions' && <StageBadge order={order} />}
      <PaymentBadge order={order} saysPaid={shows === 'all'} />
    </span>
  );
}
