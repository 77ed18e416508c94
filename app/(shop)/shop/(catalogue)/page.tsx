import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { Catalogue } from '#components/shop/catalogue.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { postcodeFilter, ReachBar } from '#components/shop/reach-bar.tsx';
import { RunningTotal } from '#components/shop/sheet/running-total.tsx';
import { currentView } from '#components/shop/sheet/view-switch.tsx';
import { ShopHero } from '#components/shop/shop-hero.tsx';
import { NewFromYourBreweries, YourUsuals } from '#components/shop/usuals.tsx';
import { Link } from '#components/ui/link.tsx';
import { currentActor, load, type SearchParams } from '#lib/api/pages.ts';
import { listBreweryNames } from '#lib/catalog/shop/breweries.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';
import { getUsuals } from '#lib/shopping/get-usuals.ts';

export async function generateMetadata(): Promise<Metadata> {
  await connection();
  return publicMetadata({
    title: 'Wholesale beer from small breweries',
    description: 'Kegs, casks and cases for pubs and bottle shops, straight from small UK breweries.',
    path: '/shop',
  });
}

export default async function ShopPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const [{ teams }, postcode, view, usuals] = await Promise.all([
    load(listBreweryNames, {}),
    postcodeFilter(searchParams),
    currentView(searchParams),
    // They stay while the list is narrowed, or the search box would jump as someone types in it.
    currentActor().then((actor) => (actor && !searchParams.page ? load(getUsuals, {}) : null)),
  ]);
  const hasUsuals = usuals !== null && usuals.beers.length > 0;
  return (
    <>
      {hasUsuals ? <YourUsuals {...usuals} /> : <ShopHero />}
      {usuals && <NewFromYourBreweries {...usuals} />}
      <ReachBar pathname="/shop" searchParams={searchParams}>
        <Link href="/shop/breweries" className="link max-sm:hidden">
          Days and charges, by brewery
        </Link>
      </ReachBar>
      <Catalogue
        pathname="/shop"
        searchParams={searchParams}
        postcode={postcode}
        showsDelivery
        find={(query) => load(listShopBeers, query)}
        breweries={teams}
      />
      {(hasUsuals || view === 'sheet') && <RunningTotal />}
    </>
  );
}
