import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { BreweryCard } from '#components/shop/brewery-card.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { loadDeliveryOptions, loadPostcode } from '#components/shop/loaders.ts';
import { postcodeFilter, ReachBar } from '#components/shop/reach-bar.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBreweries } from '#lib/catalog/shop/breweries.ts';

const PAGE = {
  title: 'Breweries',
  description: 'Small, independent and selling direct. Each sets its own prices and delivers its own beer.',
  path: '/shop/breweries',
};

export async function generateMetadata(): Promise<Metadata> {
  await connection();
  return publicMetadata(PAGE);
}

export default async function BreweriesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const query = inputFromUrl(listBreweries, { search: searchParams.q, page: searchParams.page });
  const [{ postcode }, filter] = await Promise.all([loadPostcode(), postcodeFilter(searchParams)]);
  const { results, ...paging } = await load(listBreweries, { ...query, postcode: filter, pageSize: 24 });
  // Without the filter, the list does not know the postcode, and each card should still say what is offered there.
  const options = postcode && !filter ? await loadDeliveryOptions(results.map(({ id }) => id)) : [];
  const advice = filter
    ? `Only those that deliver to ${filter} are listed.`
    : 'They appear here once they list a beer.';
  return (
    <>
      <PageHeader title={PAGE.title} description={PAGE.description} />
      <ReachBar pathname={PAGE.path} searchParams={searchParams} />
      <SearchBox label="Search breweries" className="mb-6 sm:max-w-xs" />
      {results.length === 0 && (
        <EmptyState
          icon={<SearchX />}
          title="No breweries found"
          description={query.search ? 'Try part of the name.' : advice}
        />
      )}
      <ul className="grid grid-cols-1 gap-5 sm:grid-cols-2 lg:grid-cols-3">
        {results.map((brewery) => (
          <li key={brewery.id}>
            <BreweryCard
              brewery={brewery}
              options={options.find(({ teamId }) => teamId === brewery.id) ?? brewery.delivery}
              postcode={postcode}
            />
          </li>
        ))}
      </ul>
      <Pagination {...paging} pathname={PAGE.path} searchParams={searchParams} />
    </>
  );
}
