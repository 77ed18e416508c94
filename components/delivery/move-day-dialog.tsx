'use client';

import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { formatDay } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

function canMove({ status, dispatchStatus, groupOrderId }: Order): boolean {
  return status !== 'pending' && status !== 'cancelled' && dispatchStatus === 'waiting' && !groupOrderId;
}

/** Sets or moves an order's day. It draws nothing once that is no longer possible. */
export function MoveDayDialog({ order, size }: { order: Order } & Pick<ButtonProps, 'size'>): ReactNode {
  if (!canMove(order)) return null;
  const what = order.deliveryMethod === 'collection' ? 'Collection' : 'Delivery';
  const label = order.deliveryDate ? 'Move the day' : 'Set a day';

  async function move(data: FormData): Promise<void> {
    const deliveryDate = readText(data, 'deliveryDate');
    await api.moveDeliveryDay({ orderId: order.id, deliveryDate, reason: readOptionalText(data, 'reason') });
    toast.success(`${what} is on ${formatDay(deliveryDate)}`);
  }

  return (
    <ConfirmDialog
      title={`${label} for order #${order.number}`}
      description={`${order.businessName} is told by email, if you have an address for them. If the order is on a run for another day, it comes off it.`}
      trigger={
        <Button variant="secondary" size={size}>
          {label}
        </Button>
      }
      confirmLabel="Save and tell them"
      onConfirm={move}
    >
      <TextField
        name="deliveryDate"
        label={`${what} day`}
        type="date"
        defaultValue={order.deliveryDate ?? ''}
        required
      />
      <TextField name="reason" label="A word to the client" maxLength={300} autoComplete="off" optional />
    </ConfirmDialog>
  );
}
