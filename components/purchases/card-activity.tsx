import type { ReactNode } from 'react';
import { cardName } from '#components/cards/describe.ts';
import { Totals, type TotalsRow } from '#components/ui/totals.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

const REFUND_LABELS = {
  requested: 'Refund on its way',
  pending: 'Refund on its way',
  succeeded: 'Refunded',
  failed: 'Refund failed',
};

function refundLabel({ status, delayed, forEmpties }: Order['refunds'][number]): string {
  if (delayed) return 'Refund delayed';
  return forEmpties && status === 'succeeded' ? 'Deposits paid back' : REFUND_LABELS[status];
}

function holdRows({ status, payment: { state, heldMinor, capturedMinor }, placedAt }: Order): TotalsRow[] {
  if (state === 'held')
    return [{ label: status === 'cancelled' ? 'Hold being released' : 'Held, not charged', amount: heldMinor }];
  if (state !== 'captured')
    return [placedAt ? { label: 'Hold released', amount: heldMinor } : { label: 'Held', amount: 'Nothing' }];
  const released =
    heldMinor > capturedMinor ? [{ label: 'Rest of the hold released', amount: heldMinor - capturedMinor }] : [];
  return [{ label: 'Charged', amount: capturedMinor }, ...released];
}

/** What the buyer will see on their statement. */
export function CardActivity({ order }: { order: Order }): ReactNode {
  const { capturedMinor, refundedMinor } = order.payment;
  const [brand, last4 = ''] = order.payment.card?.split(' ') ?? [];
  const refunds = order.refunds.map((refund) => ({
    label: `${refundLabel(refund)}, ${formatDate(refund.createdAt)}`,
    amount: refund.amountMinor,
  }));
  return (
    <>
      <Totals
        rows={[
          brand ? { label: 'Card', amount: cardName({ brand, last4 }) } : null,
          ...holdRows(order),
          ...refunds,
          refundedMinor > 0 && { label: 'Paid in all', amount: capturedMinor - refundedMinor, strong: true },
        ]}
      />
      {order.payment.state === 'released' && order.placedAt && (
        <p className="text-sm text-muted">The bank may take a few days to show the release.</p>
      )}
    </>
  );
}
