'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { WHOLE_DELIVERY_WARNING } from './describe.ts';

export function WithdrawOrder({ order, whose }: { order: Order; whose: string }): ReactNode {
  const shared = order.sharedDelivery;
  // Only the person who placed a shared delivery can withdraw it.
  if (shared && (shared.hasAcceptedPart || whose !== 'your')) return null;
  const [outcome, label] =
    order.paymentMethod === 'account'
      ? ['. Nothing goes on your account.', 'Withdraw it']
      : [
          ` and release the hold on ${whose} card. Nothing will be charged.`,
          `Withdraw and release ${formatMoney(order.payment.heldMinor)}`,
        ];
  return (
    <ConfirmDialog
      danger
      trigger={<Button variant="secondary">Withdraw order</Button>}
      title={shared ? 'Withdraw the whole delivery?' : `Withdraw order #${order.number}?`}
      description={shared ? WHOLE_DELIVERY_WARNING : `We’ll tell ${order.team.name}${outcome}`}
      confirmLabel={shared ? 'Withdraw every order in it' : label}
      cancelLabel="Keep it"
      onConfirm={(data) => api.withdrawOrder({ orderId: order.id, reason: readOptionalText(data, 'reason') })}
    >
      <TextAreaField
        name="reason"
        label={`Tell the ${shared ? 'breweries' : 'brewery'} why`}
        rows={2}
        maxLength={500}
        optional
      />
    </ConfirmDialog>
  );
}
