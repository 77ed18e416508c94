import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { Catalogue } from '#components/shop/catalogue.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { ShopHero } from '#components/shop/shop-hero.tsx';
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

export default async function ShopPage({ searchParams }: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const { teams } = await load(listBreweryNames, {});
  return (
    <>
      <ShopHero />
      <Catalogue
        pathname="/shop"
        searchParams={await searchParams}
        find={(query) => load(listShopBeers, query)}
        breweries={teams}
      />
    </>
  );
}
