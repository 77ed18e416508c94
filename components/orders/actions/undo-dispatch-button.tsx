'use client';

import type { ReactNode } from 'react';
import { useMillisecondsLeft, type Deadline } from '#components/orders/time-left.tsx';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { useAction, type Action } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { onFirstClick } from './first-click.ts';

type Named = Pick<Order, 'id' | 'number'>;

export function useUndoDispatch({ id, number }: Named): Action<[]> {
  return useAction(() => api.undoDispatch({ orderId: id }), { success: `Order ${number} is back under To dispatch` });
}

export function UndoDispatchButton({
  order,
  until,
  renderedAt,
  ...look
}: ButtonLook & Deadline & { order: Named }): ReactNode {
  const { run, pending } = useUndoDispatch(order);
  if (useMillisecondsLeft({ until, renderedAt }) <= 0) return null;
  return (
    <Button pending={pending} onClick={onFirstClick(run)} {...look}>
      Undo<span className="sr-only"> the dispatch of order {order.number}</span>
    </Button>
  );
}
