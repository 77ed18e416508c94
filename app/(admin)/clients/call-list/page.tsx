import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { GraphqlProvider } from '#components/admin/graphql-provider.tsx';
import { CallList } from '#components/clients/call-list/call-list.tsx';
import { ClientsTabs } from '#components/clients/clients-tabs.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, type SearchParams } from '#lib/api/pages.ts';
import { listClients } from '#lib/clients/list-clients.ts';

export const metadata: Metadata = { title: 'Call list' };

const SORTS = [
  { value: 'lastOrder', label: 'Longest gap' },
  { value: 'spend', label: 'Biggest spend' },
  { value: 'name', label: 'By name' },
];

export default async function CallListPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { search, page, sort = 'lastOrder' } = inputFromUrl(listClients, searchParams);
  const direction = sort === 'spend' ? 'desc' : 'asc';

  return (
    <>
      <PageHeader
        title="Clients"
        description="Who to ring, what they had last time, and whether you have it now."
        className="mb-3"
      />
      <ClientsTabs current="calls" />
      <div className="mb-4 flex justify-between gap-2">
        <SearchBox label="Search clients" param="search" className="grow sm:max-w-sm" />
        <QuerySelect param="sort" label="Sort clients" defaultValue="lastOrder" options={SORTS} className="shrink-0" />
      </div>
      <GraphqlProvider>
        <CallList
          variables={{ teamId: team.id, search, page, sort, direction }}
          searchParams={searchParams}
          canOrder={canManage(team)}
        />
      </GraphqlProvider>
    </>
  );
}
