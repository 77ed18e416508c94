'use client';

import type { ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { accept } from './accept.ts';
import { onFirstClick } from './first-click.ts';

interface AcceptButtonProps extends ButtonLook {
  order: Pick<Order, 'id' | 'number' | 'totalMinor' | 'paymentMethod'>;
  /** The row is about to leave the list, so the toast links to the order. */
  inList?: boolean;
}

export function AcceptButton({ order, inList, ...look }: AcceptButtonProps): ReactNode {
  const { run, pending } = useAction(() =>
    accept({ orderId: order.id }, inList ? { label: 'View', href: `/orders/${order.id}` } : undefined),
  );
  return (
    <Button pending={pending} onClick={onFirstClick(run)} {...look}>
      {order.paymentMethod === 'card' ? `Accept and charge ${formatMoney(order.totalMinor)}` : 'Accept on account'}
      <span className="sr-only"> for order {order.number}</span>
    </Button>
  );
}
