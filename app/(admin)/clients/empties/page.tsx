import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { CollectionsTable } from '#components/clients/empties/collections-table.tsx';
import { HoldingsTable } from '#components/clients/empties/holdings-table.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listEmptiesCollections } from '#lib/clients/empties/list-collections.ts';
import { listEmpties } from '#lib/clients/empties/list-empties.ts';
import { describeEmpties, hasAny } from '#lib/clients/empties/vocabulary.ts';
import { plural } from '#lib/core/format.ts';

export const metadata: Metadata = { title: 'Empties' };

const SORTS = [
  { value: 'daysOut', label: 'Longest out' },
  { value: 'held', label: 'Most held' },
  { value: 'name', label: 'By name' },
];

export default async function EmptiesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = inputFromUrl(listEmpties, searchParams);
  const [{ results, kegs, casks, ...paging }, collections] = await Promise.all([
    load(listEmpties, { ...query, teamId: team.id }),
    load(listEmptiesCollections, { teamId: team.id }),
  ]);
  const unshown = collections.total - collections.results.length;
  const where = query.search ? 'at the clients that match' : 'in all';

  return (
    <>
      <PageHeader title="Empties" description="Who has your kegs and casks, and for how long." />
      <div className="space-y-8">
        {collections.total > 0 && (
          <Section
            title="Collections to confirm"
            description={`Confirming takes them off the count, and refunds any deposit.${unshown > 0 ? ` ${plural(unshown, 'more is', 'more are')} waiting behind these.` : ''}`}
          >
            <CollectionsTable collections={collections.results} team={team} />
          </Section>
        )}
        <Section
          title="Empties out"
          description={hasAny({ kegs, casks }) && `${describeEmpties({ kegs, casks })} ${where}`}
        >
          <div className="mb-4 flex flex-wrap gap-2">
            <SearchBox
              label="Search clients"
              param="search"
              className="grow max-sm:basis-full sm:mr-auto sm:max-w-sm"
            />
            <QuerySelect
              param="all"
              label="Show clients"
              placeholder="Holding some"
              options={[{ value: 'true', label: 'Every client' }]}
              className="max-sm:grow"
            />
            <QuerySelect
              param="sort"
              label="Sort clients"
              defaultValue="daysOut"
              options={SORTS}
              className="max-sm:grow"
            />
          </div>
          <HoldingsTable holdings={results} team={team} filters={query} />
          <Pagination {...paging} pathname="/clients/empties" searchParams={searchParams} />
        </Section>
      </div>
    </>
  );
}
