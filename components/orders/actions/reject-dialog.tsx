'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

export function RejectDialog({ order }: { order: Order }): ReactNode {
  async function reject(data: FormData): Promise<void> {
    const reply = await api.rejectOrder({ orderId: order.id, reason: readOptionalText(data, 'reason') });
    const { cancelReason, payment } = reply.order;
    if (cancelReason !== 'rejected') toast.info(`Order ${order.number} had already been cancelled`);
    else if (order.paymentMethod === 'account') toast.success(`Order ${order.number} rejected`);
    else if (payment.state === 'released') toast.success(`Order ${order.number} rejected, and the hold released`);
    else toast.info(`Order ${order.number} rejected. The release of the hold is still confirming with Stripe`);
  }

  return (
    <ConfirmDialog
      trigger={<Button variant="secondary">Reject</Button>}
      title={`Reject order ${order.number}?`}
      description={`${order.businessName} pays nothing, and the beer goes back on sale. This cannot be undone.`}
      confirmLabel={
        order.paymentMethod === 'card' ? `Reject and release ${formatMoney(order.payment.heldMinor)}` : 'Reject order'
      }
      cancelLabel="Keep order"
      danger
      onConfirm={reject}
    >
      <TextAreaField name="reason" label="Reason" hint="The client sees this." optional rows={3} maxLength={500} />
    </ConfirmDialog>
  );
}
