import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listPlatformBeers, type PlatformBeer } from '#lib/platform/hide-beers.ts';
import { canOperate } from './can-operate.ts';
import { BeerDecision } from './decision-dialogs.tsx';

const COLUMNS: Column<PlatformBeer>[] = [
  {
    header: 'Beer',
    cell: ({ name, style, tastingNotes }) => (
      <div className="wrap-anywhere">
        {name}
        <span className="line-clamp-2 font-normal text-muted">{[style, tastingNotes].filter(Boolean).join(' · ')}</span>
      </div>
    ),
  },
  {
    header: 'Status',
    cell: ({ hiddenAt, hiddenReason }) => (
      <>
        <Badge dot tone={hiddenAt ? 'danger' : 'success'}>
          {hiddenAt ? 'Hidden' : 'Published'}
        </Badge>
        <span className="block text-xs wrap-anywhere text-muted">{hiddenReason}</span>
      </>
    ),
  },
];

const ACTIONS: Column<PlatformBeer> = {
  header: 'Actions',
  hideHeader: true,
  align: 'right',
  phone: 'aside',
  cell: (beer) => <BeerDecision {...beer} />,
};

export async function BreweryBeers({
  teamId,
  searchParams,
}: {
  teamId: string;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const query = { pageSize: 10, ...inputFromUrl(listPlatformBeers, searchParams), teamId };
  const [isOperator, { results, ...paging }] = await Promise.all([canOperate(), load(listPlatformBeers, query)]);
  return (
    <Section title="Beers" actions={<SearchBox label="Search its beers" param="search" />}>
      <DataTable
        label="Beers"
        columns={isOperator ? [...COLUMNS, ACTIONS] : COLUMNS}
        rows={results}
        rowKey={({ id }) => id}
        empty={
          <p className="text-sm text-muted">{query.search ? 'No beer matches that.' : 'It has published no beer.'}</p>
        }
      />
      <Pagination {...paging} pathname={`/platform/breweries/${teamId}`} searchParams={searchParams} />
    </Section>
  );
}
