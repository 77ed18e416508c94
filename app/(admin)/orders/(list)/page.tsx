import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { MissingVatNumber } from '#components/documents/missing-vat-number.tsx';
import { toListed } from '#components/orders/list/bulk/bulk-actions.ts';
import { BulkBar } from '#components/orders/list/bulk/bulk-bar.tsx';
import { chosenQuery, dayOptions, zoneOptions } from '#components/orders/list/filters.ts';
import { NoOrders } from '#components/orders/list/no-orders.tsx';
import { OrdersHeadline } from '#components/orders/list/orders-headline.tsx';
import { OrdersTable } from '#components/orders/list/orders-table.tsx';
import { OrdersToolbar } from '#components/orders/list/orders-toolbar.tsx';
import { chooseSort, chooseView, SORTS } from '#components/orders/list/views.ts';
import { NewOrderLink } from '#components/orders/new-order/order-links.tsx';
import { orderSummary } from '#components/orders/order-summary.ts';
import { ExportOrders } from '#components/spreadsheets/export-orders.tsx';
import { Link } from '#components/ui/link.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { RowSelection } from '#components/ui/row-selection.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listReservations } from '#lib/checkout/reservations.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import { listDeliveryZones } from '#lib/delivery/zones.ts';
import { listOrders } from '#lib/orders/list-orders.ts';

const PAGE_SIZE = 50;

export const metadata: Metadata = { title: 'Orders' };

export default async function OrdersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { search, page } = inputFromUrl(listOrders, searchParams);
  const view = chooseView(searchParams.status, search);
  const sort = chooseSort(view, searchParams.sort);
  const today = dayOf(now(), team.timeZone);
  const { results: ownZones } = await load(listDeliveryZones, { teamId: team.id, sort: 'name', pageSize: 200 });
  const [days, zones] = [dayOptions(today, searchParams), zoneOptions(ownZones.map(({ name }) => name))];
  const filters = { ...chosenQuery(days, searchParams.day), ...chosenQuery(zones, searchParams.zone) };
  // The counts are read first: if an order lands between the two reads, they are stale and the page refreshes.
  const summary = await orderSummary(team.id);
  const { results, ...paging } = await load(listOrders, {
    teamId: team.id,
    search,
    page,
    pageSize: PAGE_SIZE,
    ...view.filter,
    ...filters,
    ...SORTS[sort].query,
  });
  const { total: unpaid } = await load(listReservations, { teamId: team.id, pageSize: 1 });

  return (
    <>
      <PageHeader
        title="Orders"
        description={<OrdersHeadline summary={summary} />}
        className="mb-3"
        actions={
          <>
            <ExportOrders teamId={team.id} />
            {canManage(team) && <NewOrderLink />}
          </>
        }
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
      <OrdersToolbar view={view} summary={summary} searchParams={searchParams} days={days} zones={zones} />
      {/* The key drops a selection when the list changes to other orders. */}
      <RowSelection key={JSON.stringify(searchParams)} ids={results.map(({ id }) => id)}>
        <OrdersTable
          orders={results}
          byDay={sort === 'day'}
          view={view}
          isWhole={paging.pages === 1}
          today={today}
          withActions={canManage(team)}
          empty={
            <NoOrders view={view} summary={summary} search={search} isFiltered={Object.keys(filters).length > 0} />
          }
        />
        <BulkBar team={team} orders={results.map(toListed)} canChange={canManage(team)} />
      </RowSelection>
      <Pagination {...paging} pathname="/orders" searchParams={searchParams} />
    </>
  );
}
