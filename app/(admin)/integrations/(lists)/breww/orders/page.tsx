import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { OrdersErrorNotice } from '#components/breww/orders-error-notice.tsx';
import { BrewwOrdersTable } from '#components/breww/orders-table.tsx';
import { BREWW_PATH } from '#components/breww/run-words.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBrewwOrders } from '#lib/breww/orders/list-orders.ts';
import { getBrewwStatus } from '#lib/breww/status.ts';

export const metadata: Metadata = { title: 'Orders in Breww' };

export default async function BrewwOrdersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [searchParams, team] = await Promise.all([props.searchParams, currentTeam()]);
  if (!canManage(team)) redirect(BREWW_PATH);
  const teamId = team.id;
  const [{ status }, { results, ...page }] = await Promise.all([
    load(getBrewwStatus, { teamId }),
    load(listBrewwOrders, { ...inputFromUrl(listBrewwOrders, searchParams), teamId }),
  ]);
  return (
    <>
      <PageHeader
        title="Orders in Breww"
        description="Their beer is kept off sale here. When you key in an order from here, put “Brewski” and its number in the reference, so that it is taken off only once."
        back={{ href: BREWW_PATH, label: 'Breww' }}
      />
      <div className="space-y-4">
        <OrdersErrorNotice reason={status.ordersError} />
        <BrewwOrdersTable teamId={teamId} orders={results} />
      </div>
      <Pagination {...page} pathname={`${BREWW_PATH}/orders`} searchParams={searchParams} />
    </>
  );
}
