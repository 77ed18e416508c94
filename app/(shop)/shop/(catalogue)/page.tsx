import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { Catalogue } from '#components/shop/catalogue.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { postcodeFilter, ReachBar } from '#components/shop/reach-bar.tsx';
import { ShopHero } from '#components/shop/shop-hero.tsx';
import { Link } from '#components/ui/link.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listBreweryNames } from '#lib/catalog/shop/breweries.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';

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
  const [{ teams }, postcode] = await Promise.all([load(listBreweryNames, {}), postcodeFilter(searchParams)]);
  return (
    <>
      <ShopHero />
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
    </>
  );
}
