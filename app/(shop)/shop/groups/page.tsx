import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { shopGroupHref } from '#components/groups/describe.ts';
import { GroupCards } from '#components/groups/group-card.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { postcodeFilter, ReachBar } from '#components/shop/reach-bar.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listShopGroups } from '#lib/groups/shop-groups.ts';

const PAGE = {
  title: 'Delivery groups',
  description: 'Neighbouring breweries that share a van. Order from several, and pay for one delivery.',
  path: '/shop/groups',
};

export async function generateMetadata(): Promise<Metadata> {
  await connection();
  return publicMetadata(PAGE);
}

export default async function ShopGroupsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { search, page } = inputFromUrl(listShopGroups, { search: searchParams.q, page: searchParams.page });
  const postcode = await postcodeFilter(searchParams);
  const advice = postcode
    ? `Only those that deliver to ${postcode} are listed.`
    : 'They appear here when breweries team up.';
  const { results, ...paging } = await load(listShopGroups, { search, page, postcode, pageSize: 24 });
  return (
    <>
      <PageHeader title={PAGE.title} description={PAGE.description} />
      <ReachBar pathname={PAGE.path} searchParams={searchParams} />
      <SearchBox label="Search groups" className="mb-6 sm:max-w-xs" />
      {results.length === 0 && (
        <EmptyState
          icon={<SearchX />}
          title="No groups found"
          description={search ? 'Try part of the name or the region.' : advice}
        />
      )}
      <GroupCards groups={results} hrefOf={shopGroupHref} />
      <Pagination {...paging} pathname={PAGE.path} searchParams={searchParams} />
    </>
  );
}
