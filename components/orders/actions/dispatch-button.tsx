'use client';

import type { ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { dispatchWarning } from '#lib/orders/vocabulary.ts';
import { onFirstClick } from './first-click.ts';

interface DispatchButtonProps extends ButtonLook {
  order: Pick<Order, 'id' | 'number' | 'dispatchStatus' | 'disputes'>;
  status: 'dispatched' | 'delivered';
}

export function DispatchButton({ order, status, ...look }: DispatchButtonProps): ReactNode {
  const dispatch = (): Promise<unknown> => api.dispatchOrder({ orderId: order.id, status });
  const { run, pending } = useAction(dispatch, { success: `Order ${order.number} marked ${status}` });
  const warning = dispatchWarning(order);
  const button = (
    <Button pending={pending} onClick={warning ? undefined : onFirstClick(run)} {...look}>
      Mark {status}
      <span className="sr-only">: order {order.number}</span>
    </Button>
  );
  if (!warning) return button;
  return (
    <ConfirmDialog
      danger
      trigger={button}
      title={`Order ${order.number} is disputed`}
      description={`${warning} Speak to the buyer before you send it.`}
      confirmLabel={`Mark ${status} anyway`}
      cancelLabel="Hold it back"
      onConfirm={dispatch}
    />
  );
}
