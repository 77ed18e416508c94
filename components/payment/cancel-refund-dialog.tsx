'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

export type Refunded = { orderId: string } | { invoicePaymentId: string };

export function CancelRefundDialog({ on, refund }: { on: Refunded; refund: Order['refunds'][number] }): ReactNode {
  const refundId = refund.id;
  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm">
          Cancel refund
        </Button>
      }
      title="Cancel this refund?"
      description={`Do this if you have repaid the client another way. They are emailed, and anything already taken from your balance for it comes back.${'orderId' in on ? ' Stock stays as it is now.' : ''}`}
      confirmLabel={`Cancel the ${formatMoney(refund.amountMinor)} refund`}
      cancelLabel="Keep waiting"
      danger
      onConfirm={() =>
        'orderId' in on ? api.cancelRefund({ ...on, refundId }) : api.cancelInvoicePaymentRefund({ ...on, refundId })
      }
    />
  );
}
