import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { shopGroupHref } from '#components/groups/describe.ts';
import { GroupProfile } from '#components/groups/group-profile.tsx';
import { loadShopGroup } from '#components/groups/loaders.ts';
import { Catalogue } from '#components/shop/catalogue.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { RunningTotal } from '#components/shop/sheet/running-total.tsx';
import { currentView } from '#components/shop/sheet/view-switch.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listGroupBeers } from '#lib/groups/shop-groups.ts';

interface Props {
  params: Promise<{ slug: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const group = await loadShopGroup((await params).slug);
  return publicMetadata({
    title: group.name,
    description: group.description ?? `Wholesale beer from the breweries of ${group.name}, in one delivery.`,
    path: shopGroupHref(group),
    image: group.imageUrl ?? `${shopGroupHref(group)}/card.png`,
  });
}

export default async function ShopGroupPage({ params, searchParams }: Props): Promise<ReactNode> {
  const group = await loadShopGroup((await params).slug);
  return (
    <>
      <GroupProfile group={group} />
      <Catalogue
        pathname={shopGroupHref(group)}
        searchParams={await searchParams}
        breweries={group.members}
        isAllInStock
        find={(query) => load(listGroupBeers, { ...query, slug: group.slug })}
      />
      {(await currentView(await searchParams)) === 'sheet' && <RunningTotal groupId={group.id} />}
    </>
  );
}
