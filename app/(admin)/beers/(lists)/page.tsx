import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BeerFilters } from '#components/beers/beer-filters.tsx';
import { BeerListActions } from '#components/beers/beer-list-actions.tsx';
import { BeerTable } from '#components/beers/beer-table.tsx';
import { NoBeers } from '#components/beers/no-beers.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBeers } from '#lib/catalog/list-beers.ts';

export const metadata: Metadata = { title: 'Beers' };

export default async function BeersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = inputFromUrl(listBeers, searchParams);
  const direction = query.sort === 'createdAt' || query.sort === 'updatedAt' ? 'desc' : 'asc';
  const { results, ...paging } = await load(listBeers, { direction, ...query, teamId: team.id });
  const filtered = Boolean(query.search || query.status) || paging.total > 0;
  return (
    <>
      <PageHeader
        title="Beers"
        className="mb-3"
        actions={<BeerListActions teamId={team.id} editable={canManage(team)} />}
      />
      <BeerFilters teamId={team.id} status={query.status} search={query.search} searchParams={searchParams} />
      <BeerTable beers={results} empty={<NoBeers filtered={filtered} editable={canManage(team)} />} />
      <Pagination {...paging} pathname="/beers" searchParams={searchParams} />
    </>
  );
}
