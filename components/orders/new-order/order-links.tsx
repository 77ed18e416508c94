import { Plus, Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink, type ButtonLook } from '#components/ui/button.tsx';
import type { Order } from '#lib/orders/schemas.ts';

export const newOrderPath = (clientId?: string): string => `/orders/new${clientId ? `?clientId=${clientId}` : ''}`;

export function canAmend({ paymentMethod, status, dueDate }: Order): boolean {
  return paymentMethod === 'account' && status !== 'cancelled' && !dueDate;
}

export function NewOrderLink({ client, ...look }: ButtonLook & { client?: { id: string; name: string } }): ReactNode {
  return (
    <ButtonLink href={newOrderPath(client?.id)} aria-label={client && `New order for ${client.name}`} {...look}>
      <Plus aria-hidden /> New order
    </ButtonLink>
  );
}

export function RepeatLink({ order, size }: { order: Pick<Order, 'id' | 'number'>; size?: 'sm' }): ReactNode {
  return (
    <ButtonLink
      href={`/orders/new?repeat=${order.id}`}
      aria-label={`Repeat order ${order.number}`}
      variant="secondary"
      size={size}
    >
      <Repeat aria-hidden /> Repeat
    </ButtonLink>
  );
}

export function AmendLink({ order }: { order: Order }): ReactNode {
  return (
    canAmend(order) && (
      <ButtonLink href={`/orders/${order.id}/amend`} variant="secondary">
        Amend
      </ButtonLink>
    )
  );
}
