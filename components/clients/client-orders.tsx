import type { ReactNode } from 'react';
import { statusColumn, totalColumn } from '#components/orders/list/order-columns.tsx';
import { Card } from '#components/ui/card.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { formatDate } from '#lib/core/format.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';

// The page has already named the client, so a row says when they ordered and what.
const orderColumn: Column<Order> = {
  header: 'Order',
  cell: (order) => (
    <>
      #{order.number} · {formatDate(order.placedAt ?? order.createdAt, order.team.timeZone)}
      <span className="line-clamp-2 text-xs font-normal wrap-anywhere text-muted">
        {[...new Set(order.lines.map(({ beerName }) => beerName))].join(', ')}
      </span>
    </>
  ),
};

export async function ClientOrders({
  client,
  searchParams,
}: {
  client: Client;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { page } = inputFromUrl(listOrders, searchParams);
  const { results, ...paging } = await load(listOrders, {
    teamId: client.teamId,
    clientId: client.id,
    page,
    pageSize: 10,
  });
  return (
    <Section title="Orders">
      <DataTable
        label="Orders"
        columns={[orderColumn, statusColumn, totalColumn]}
        rows={results}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/orders/${id}`}
        empty={<Card className="p-4 text-sm text-muted">No orders yet.</Card>}
      />
      <Pagination {...paging} pathname={`/clients/${client.id}`} searchParams={searchParams} />
    </Section>
  );
}
