import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { loadClient } from '#components/clients/loaders.ts';
import { breweryOrder } from '#components/orders/detail/brewery-order.ts';
import { LiveOrder } from '#components/orders/live-refresh.tsx';
import { OrderForm } from '#components/orders/new-order/order-form.tsx';
import { canAmend } from '#components/orders/new-order/order-links.tsx';
import { amendingEntry } from '#components/orders/new-order/starting-entry.ts';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Amend an order' };

export default async function AmendOrderPage({ params }: { params: Promise<{ orderId: string }> }): Promise<ReactNode> {
  const { order, team } = await breweryOrder((await params).orderId);
  const client = canAmend(order) && order.clientId ? await loadClient(order.clientId) : null;
  // If a colleague amends it meanwhile, the form starts again from their version, so that it cannot undo their change.
  const version = order.lines.map(({ id }) => id).join();
  return (
    <>
      <PageHeader
        back={{ href: `/orders/${order.id}`, label: `Order ${order.number}` }}
        title={`Amend order ${order.number}`}
        description={
          client && `Beer that stays keeps its price.${client.email && ` ${client.name} will be emailed the change.`}`
        }
        className="mb-4"
      />
      {!canManage(team) ? (
        <ReadOnlyState action="amend an order" />
      ) : client ? (
        <OrderForm key={version} team={team} client={client} start={amendingEntry(order)} amended={order} />
      ) : (
        <Notice tone="neutral">
          Only an order on account can be amended, and only until it is invoiced or cancelled.
        </Notice>
      )}
      {client && <LiveOrder order={order} />}
    </>
  );
}
