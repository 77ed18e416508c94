import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BeerDetail } from '#components/shop/beer-detail.tsx';
import { BeerGrid } from '#components/shop/beer-grid.tsx';
import { beerHref, breweryHref } from '#components/shop/describe.ts';
import { loadBeer, loadCart } from '#components/shop/loaders.ts';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';

const MORE_BEERS = 6;

interface Props {
  params: Promise<{ beerId: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const beer = await loadBeer((await params).beerId);
  return publicMetadata({
    title: `${beer.name} by ${beer.team.name}`,
    description: [styleAndStrength(beer), beer.tastingNotes ?? `Wholesale, direct from ${beer.team.name}.`]
      .filter(Boolean)
      .join('. '),
    path: beerHref(beer),
    image: beer.imageUrl ?? `${beerHref(beer)}/card.png`,
  });
}

export default async function BeerPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [beer, cart] = await Promise.all([loadBeer((await params).beerId), loadCart()]);
  const { results } = await load(listShopBeers, { teamId: beer.teamId, inStock: true, pageSize: MORE_BEERS + 1 });
  const others = results.filter(({ id }) => id !== beer.id).slice(0, MORE_BEERS);
  // Someone who was browsing casks finds the cask first.
  const { format } = await searchParams;
  const variants = beer.variants.toSorted(
    (one, other) => Number(other.containerType === format) - Number(one.containerType === format),
  );
  return (
    <>
      <BeerDetail beer={{ ...beer, variants }} cart={cart} />
      {others.length > 0 && (
        <Section
          title={`More from ${beer.team.name}`}
          actions={
            <Link href={breweryHref(beer.team)} className="link text-sm">
              See them all
            </Link>
          }
          className="mt-14"
        >
          <BeerGrid beers={others} />
        </Section>
      )}
    </>
  );
}
