import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { OWN_FAILURES } from '#lib/payments/payment-record.ts';
import { WHY_REFUND_WAITS, whyRefundFailed } from '#lib/payments/vocabulary.ts';
import { CancelRefundDialog, type Refunded } from './cancel-refund-dialog.tsx';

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

/** With `cancelOn`, a refund that waits for the brewery's balance can be cancelled. */
export function WaitingRefundNotices({
  refunds,
  cancelOn,
}: {
  refunds: Refund[];
  cancelOn: Refunded | false;
}): ReactNode {
  return refunds.map(
    (refund) =>
      refund.waitingFor && (
        <Notice
          key={refund.id}
          tone="warning"
          title={`A refund of ${formatMoney(refund.amountMinor)} is waiting, and has not been sent`}
          action={
            cancelOn &&
            refund.waitingFor === 'brewery_funds' &&
            refund.origin === 'brewery' && <CancelRefundDialog on={cancelOn} refund={refund} />
          }
        >
          {WHY_REFUND_WAITS[refund.waitingFor]}
        </Notice>
      ),
  );
}

/** A failed refund is shown at the top of its page until another refund is made. */
export function FailedRefundNotice({ refunds }: { refunds: Refund[] }): ReactNode {
  const latest = refunds.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt)).at(-1);
  if (!latest || !hasFailed(latest)) return null;
  return (
    <Notice tone="danger" title={`A refund of ${formatMoney(latest.amountMinor)} did not reach the client`}>
      {whyRefundFailed(latest)} Ask the client whether to try the card again or to pay them another way.
    </Notice>
  );
}

interface RefundListProps {
  refunds: Refund[];
  timeZone: string;
  /** On account they are credit notes, and no money moves. */
  areCredits?: boolean;
}

export function RefundList({ refunds, timeZone, areCredits }: RefundListProps): ReactNode {
  if (refunds.length === 0) return null;
  const title = areCredits ? 'Credits' : 'Refunds';
  return (
    <Section title={title}>
      <Card flush>
        <ul aria-label={title} className="divide-y text-sm">
          {refunds.map((refund) => (
            <li key={refund.id} className="space-y-1 px-5 py-3.5">
              <div className="flex items-center justify-between gap-4">
                {areCredits ? <Badge tone="success">Credited</Badge> : <RefundBadge refund={refund} />}
                <Money minor={refund.amountMinor} className="font-medium" />
              </div>
              <p className="text-muted">
                {[formatDateTime(refund.createdAt, timeZone), ORIGINS[refund.origin], refund.reason]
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
