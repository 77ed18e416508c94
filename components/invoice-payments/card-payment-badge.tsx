import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import type { InvoicePaymentView } from '#lib/invoice-payments/present.ts';

export function CardPaymentBadge({ payment }: { payment: InvoicePaymentView }): ReactNode {
  const { status, disputes, refunds, refundedMinor, capturedMinor } = payment;
  if (disputes.some(({ outcome }) => outcome === 'open')) return <Badge tone="danger">Disputed</Badge>;
  if (disputes.some(({ outcome }) => outcome === 'lost')) return <Badge tone="danger">Dispute lost</Badge>;
  if (refunds.some(({ delayed }) => delayed)) return <Badge tone="warning">Refund waiting</Badge>;
  if (refundedMinor > 0) return <Badge>{refundedMinor < capturedMinor ? 'Part refunded' : 'Refunded'}</Badge>;
  return {
    unpaid: <Badge>Waiting for a card</Badge>,
    confirming: <Badge tone="info">Confirming with Stripe</Badge>,
    paid: <Badge tone="success">Paid</Badge>,
    cancelled: <Badge>Cancelled</Badge>,
  }[status];
}
