import type { ReactNode } from 'react';
import { CancelRefundDialog } from '#components/orders/actions/cancel-refund-dialog.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { WHY_REFUND_WAITS, whyRefundFailed } from '#lib/payments/vocabulary.ts';
import { OWN_FAILURES } from '#lib/payments/payment-record.ts';

const STATUSES = {
  requested: <Badge tone="info">Confirming with Stripe</Badge>,
  pending: <Badge tone="info">On its way</Badge>,
  succeeded: <Badge tone="success">Refunded</Badge>,
  failed: <Badge tone="danger">Failed</Badge>,
};

const ORIGINS = { brewery: null, automatic: 'Made automatically', stripe: "Made in Stripe's dashboard" };

type Refund = Order['refunds'][number];

const hasFailed = ({ status, failureReason }: Refund): boolean =>
  status === 'failed' && failureReason !== OWN_FAILURES.cancelled;

function RefundBadge({ refund }: { refund: Refund }): ReactNode {
  if (refund.delayed) return <Badge tone="warning">Waiting for funds</Badge>;
  return refund.failureReason === OWN_FAILURES.cancelled ? <Badge>Cancelled</Badge> : STATUSES[refund.status];
}

export function WaitingRefundNotices({ order, canCancel }: { order: Order; canCancel: boolean }): ReactNode {
  return order.refunds.map(
    (refund) =>
      refund.waitingFor && (
        <Notice
          key={refund.id}
          tone="warning"
          title={`A refund of ${formatMoney(refund.amountMinor)} is waiting, and has not been sent`}
          action={
            canCancel &&
            refund.waitingFor === 'brewery_funds' &&
            refund.origin === 'brewery' && <CancelRefundDialog orderId={order.id} refund={refund} />
          }
        >
          {WHY_REFUND_WAITS[refund.waitingFor]}
        </Notice>
      ),
  );
}

/** A failed refund is shown at the top of its order until another refund is made. */
export function FailedRefundNotice({ order: { refunds } }: { order: Order }): ReactNode {
  const latest = refunds.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt)).at(-1);
  if (!latest || !hasFailed(latest)) return null;
  return (
    <Notice tone="danger" title={`A refund of ${formatMoney(latest.amountMinor)} did not reach the client`}>
      {whyRefundFailed(latest)} Ask the client whether to try the card again or to pay them another way.
    </Notice>
  );
}

export function OrderRefunds({ order: { refunds, team, paymentMethod } }: { order: Order }): ReactNode {
  if (refunds.length === 0) return null;
  const title = paymentMethod === 'card' ? 'Refunds' : 'Credits';
  return (
    <Section title={title}>
      <Card flush>
        <ul aria-label={title} className="divide-y text-sm">
          {refunds.map((refund) => (
            <li key={refund.id} className="space-y-1 px-5 py-3.5">
              <div className="flex items-center justify-between gap-4">
                {paymentMethod === 'card' ? <RefundBadge refund={refund} /> : <Badge tone="success">Credited</Badge>}
                <Money minor={refund.amountMinor} className="font-medium" />
              </div>
              <p className="text-muted">
                {[formatDateTime(refund.createdAt, team.timeZone), ORIGINS[refund.origin], refund.reason]
                  .filter(Boolean)
                  .join(' · ')}
              </p>
              {hasFailed(refund) && <p>The client did not get this money. {whyRefundFailed(refund)}</p>}
            </li>
          ))}
        </ul>
      </Card>
    </Section>
  );
}
