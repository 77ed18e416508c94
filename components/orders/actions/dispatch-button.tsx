'use client';

import type { ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { onFirstClick } from './first-click.ts';

interface DispatchButtonProps extends ButtonLook {
  order: Pick<Order, 'id' | 'number'>;
  status: 'dispatched' | 'delivered';
}

export function DispatchButton({ order, status, ...look }: DispatchButtonProps): ReactNode {
  const { run, pending } = useAction(() => api.dispatchOrder({ orderId: order.id, status }), {
    success: `Order ${order.number} marked ${status}`,
  });
  return (
    <Button pending={pending} onClick={onFirstClick(run)} {...look}>
      Mark {status}
      <span className="sr-only">: order {order.number}</span>
    </Button>
  );
}
