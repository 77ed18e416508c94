import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BatchTable } from '#components/batches/batch-table.tsx';
import { NoBatches } from '#components/batches/no-batches.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBatches } from '#lib/catalog/batches/find-batches.ts';

export const metadata: Metadata = { title: 'Batches' };

export default async function BatchesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = inputFromUrl(listBatches, searchParams);
  const { results, ...paging } = await load(listBatches, { ...query, teamId: team.id });
  return (
    <>
      <PageHeader
        title="Batches"
        back={{ href: '/beers', label: 'Beers' }}
        actions={canManage(team) && <ButtonLink href="/beers/batches/new">Start a brew</ButtonLink>}
      />
      {(paging.total > 0 || query.search) && (
        <SearchBox label="Search by beer or gyle" param="search" className="mb-4 sm:max-w-xs" />
      )}
      <BatchTable batches={results} empty={<NoBatches searched={Boolean(query.search)} />} />
      <Pagination {...paging} pathname="/beers/batches" searchParams={searchParams} />
    </>
  );
}
