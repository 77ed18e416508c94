'use client';

import type { ReactNode } from 'react';
import { shippedWord } from '#components/orders/delivery-words.ts';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { dispatchWarning } from '#lib/orders/vocabulary.ts';
import { onFirstClick } from './first-click.ts';
import { useUndoDispatch } from './undo-dispatch-button.tsx';

interface DispatchButtonProps extends ButtonLook {
  order: Pick<Order, 'id' | 'number' | 'deliveryMethod' | 'dispatchStatus' | 'disputes'>;
  status: 'dispatched' | 'delivered';
}

export function DispatchButton({ order, status, ...look }: DispatchButtonProps): ReactNode {
  const word = shippedWord(order, status);
  const undo = useUndoDispatch(order);

  async function dispatch(): Promise<void> {
    const { undoDispatchUntil } = (await api.dispatchOrder({ orderId: order.id, status })).order;
    const action = undoDispatchUntil ? { label: 'Undo', onClick: undo.run } : undefined;
    toast.success(`Order ${order.number} marked ${word}`, action);
  }

  const { run, pending } = useAction(dispatch);
  const warning = dispatchWarning(order);
  const button = (
    <Button pending={pending} onClick={warning ? undefined : onFirstClick(run)} {...look}>
      Mark {word}
      <span className="sr-only">: order {order.number}</span>
    </Button>
  );
  if (!warning) return button;
  return (
    <ConfirmDialog
      danger
      trigger={button}
      title={`Order ${order.number} is disputed`}
      description={`${warning} Speak to the client before you send it.`}
      confirmLabel={`Mark ${word} anyway`}
      cancelLabel="Hold it back"
      onConfirm={dispatch}
    />
  );
}
