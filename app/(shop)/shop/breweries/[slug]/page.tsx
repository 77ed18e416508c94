import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BreweryGroups } from '#components/groups/brewery-groups.tsx';
import { BreweryProfile } from '#components/shop/brewery-profile.tsx';
import { Catalogue } from '#components/shop/catalogue.tsx';
import { breweryHref } from '#components/shop/describe.ts';
import { loadBrewery } from '#components/shop/loaders.ts';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { hash } from '#components/ui/pick.ts';
import { RunningTotal } from '#components/shop/sheet/running-total.tsx';
import { currentView } from '#components/shop/sheet/view-switch.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';

interface Props {
  params: Promise<{ slug: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const brewery = await loadBrewery((await params).slug);
  // Apps keep a link's picture for weeks, so its address changes with the brewery's look.
  const look = hash([brewery.name, brewery.colour, brewery.logoUrl, brewery.coverUrl].join());
  return publicMetadata({
    title: brewery.name,
    description: brewery.description ?? `Wholesale beer, direct from ${brewery.name}.`,
    path: breweryHref(brewery),
    image: `${breweryHref(brewery)}/card.png?v=${look.toString(36)}`,
  });
}

export default async function BreweryPage({ params, searchParams }: Props): Promise<ReactNode> {
  const brewery = await loadBrewery((await params).slug);
  return (
    <>
      <BreweryProfile brewery={brewery} />
      <BreweryGroups teamId={brewery.id} />
      <Catalogue
        pathname={breweryHref(brewery)}
        searchParams={await searchParams}
        teamId={brewery.id}
        find={(query) => load(listShopBeers, { ...query, teamId: brewery.id })}
      />
      {(await currentView(await searchParams)) === 'sheet' && <RunningTotal />}
    </>
  );
}
