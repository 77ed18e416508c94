import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReservationsTable } from '#components/orders/list/reservations-table.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listReservations } from '#lib/checkout/reservations.ts';
import { now } from '#lib/core/clock.ts';

export const metadata: Metadata = { title: 'Unpaid checkouts' };

export default async function UnpaidCheckoutsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page } = inputFromUrl(listReservations, searchParams);
  const { results, ...paging } = await load(listReservations, { teamId: team.id, page });
  return (
    <>
      <PageHeader
        title="Unpaid checkouts"
        description="Beer is set aside for up to 30 minutes while a client pays. Release it if you need it back sooner."
        back={{ href: '/orders', label: 'Orders' }}
      />
      <ReservationsTable reservations={results} withActions={canManage(team)} renderedAt={now().getTime()} />
      <Pagination {...paging} pathname="/orders/unpaid" searchParams={searchParams} />
    </>
  );
}
