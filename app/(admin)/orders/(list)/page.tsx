import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { MissingVatNumber } from '#components/documents/missing-vat-number.tsx';
import { NoOrders } from '#components/orders/list/no-orders.tsx';
import { OrdersHeadline } from '#components/orders/list/orders-headline.tsx';
import { OrdersTable } from '#components/orders/list/orders-table.tsx';
import { OrdersToolbar } from '#components/orders/list/orders-toolbar.tsx';
import { chooseSort, chooseView, SORTS } from '#components/orders/list/views.ts';
import { orderSummary } from '#components/orders/order-summary.ts';
import { ExportOrders } from '#components/spreadsheets/export-orders.tsx';
import { Link } from '#components/ui/link.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listReservations } from '#lib/checkout/reservations.ts';
import { plural } from '#lib/core/format.ts';
import { listOrders } from '#lib/orders/list-orders.ts';

export const metadata: Metadata = { title: 'Orders' };

export default async function OrdersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { search, page } = inputFromUrl(listOrders, searchParams);
  const view = chooseView(searchParams.status, search);
  const { query: sorting } = SORTS[chooseSort(view, searchParams.sort)];
  // The counts are read first: if an order lands between the two reads, they are stale and the page refreshes.
  const summary = await orderSummary(team.id);
  const { results, ...paging } = await load(listOrders, { teamId: team.id, search, page, ...view.filter, ...sorting });
  const { total: unpaid } = await load(listReservations, { teamId: team.id, pageSize: 1 });

  return (
    <>
      <PageHeader
        title="Orders"
        description={<OrdersHeadline summary={summary} />}
        className="mb-3"
        actions={<ExportOrders teamId={team.id} />}
      />
      {results.length > 0 && <MissingVatNumber />}
      {unpaid > 0 && (
        <p className="mb-3 text-sm text-muted">
          Beer is set aside for{' '}
          <Link href="/orders/unpaid" className="link">
            {plural(unpaid, 'unpaid checkout')}
          </Link>
          .
        </p>
      )}
      <OrdersToolbar view={view} summary={summary} searchParams={searchParams} />
      <OrdersTable
        orders={results}
        withActions={canManage(team)}
        empty={<NoOrders view={view} summary={summary} search={search} />}
      />
      <Pagination {...paging} pathname="/orders" searchParams={searchParams} />
    </>
  );
}
