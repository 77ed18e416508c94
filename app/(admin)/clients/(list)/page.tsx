import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ClientListActions } from '#components/clients/client-list-actions.tsx';
import { ClientsTable } from '#components/clients/clients-table.tsx';
import { ClientsTabs } from '#components/clients/clients-tabs.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listClients } from '#lib/clients/list-clients.ts';
import { QUIET_RULE } from '#lib/clients/vocabulary.ts';

export const metadata: Metadata = { title: 'Clients' };

const SORTS = [
  { value: 'name', label: 'By name' },
  { value: 'spend', label: 'Biggest spend' },
  { value: 'lastOrder', label: 'Latest order' },
];

export default async function ClientsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = inputFromUrl(listClients, searchParams);
  const { results, ...paging } = await load(listClients, { ...query, teamId: team.id });
  const who = query.priceListId ? 'The clients on one price list.' : 'The businesses that you supply.';

  return (
    <>
      <PageHeader
        title="Clients"
        description={`${who} Spend is on beer, before VAT and less refunds.`}
        actions={<ClientListActions teamId={team.id} editable={canManage(team)} />}
        className="mb-3"
      />
      <ClientsTabs current={query.archived ? 'archived' : query.quiet ? 'quiet' : 'all'} />
      {query.quiet && <p className="mb-4 max-w-prose text-sm text-muted">{QUIET_RULE}</p>}
      <div className="mb-4 flex justify-between gap-2">
        <SearchBox label="Search clients" param="search" className="grow sm:max-w-sm" />
        <QuerySelect param="sort" label="Sort clients" defaultValue="name" options={SORTS} className="shrink-0" />
      </div>
      <ClientsTable clients={results} filters={query} />
      <Pagination {...paging} pathname="/clients" searchParams={searchParams} />
    </>
  );
}
