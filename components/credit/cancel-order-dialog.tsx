'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';

export function CancelOrderDialog({ order: { id, number, businessName } }: { order: Order }): ReactNode {
  async function cancel(data: FormData): Promise<void> {
    await api.rejectOrder({ orderId: id, reason: readOptionalText(data, 'reason') });
    toast.success(`Order ${number} cancelled`);
  }

  return (
    <ConfirmDialog
      trigger={<Button variant="secondary">Cancel order</Button>}
      title={`Cancel order ${number}?`}
      description={`${businessName} is not invoiced, and the beer goes back on sale. This cannot be undone.`}
      confirmLabel="Cancel order"
      cancelLabel="Keep order"
      danger
      onConfirm={cancel}
    >
      <TextAreaField name="reason" label="Reason" hint="The client sees this." optional rows={3} maxLength={500} />
    </ConfirmDialog>
  );
}
