import Link from 'next/link';
import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Money } from '#components/ui/money.tsx';
import type { ShopBeer, ShopVariant } from '#lib/catalog/shop/schemas.ts';
import { beerHref, servingPrice, styleAndStrength, type Format } from './describe.ts';
import { LinkProgress } from './loading-bar.tsx';
import { ShopArt } from './shop-art.tsx';

export const BEER_GRID = 'grid grid-cols-2 gap-x-3 gap-y-8 sm:grid-cols-3 sm:gap-x-5 lg:grid-cols-4';
const FIRST_ROW = 4;

function whyUnavailable({ team }: ShopBeer, variants: ShopVariant[]): string | null {
  if (!team.takesPayments || variants.length === 0) return 'Not on sale yet';
  return variants.some((variant) => variant.available > 0) ? null : 'Sold out';
}

function Formats({ variants }: { variants: ShopVariant[] }): ReactNode {
  return [...new Set(variants.map((variant) => variant.containerType))].map((kind) => (
    <span key={kind} className="flex items-center gap-0.5 capitalize">
      <ContainerIcon kind={kind} className="size-3.5" />
      {kind}
    </span>
  ));
}

function BeerCard({ beer, format, eager }: { beer: ShopBeer; format?: Format; eager: boolean }): ReactNode {
  const wanted = beer.variants.filter((variant) => !format || variant.containerType === format);
  const inStock = wanted.filter((variant) => variant.available > 0);
  const offered = inStock.length > 0 ? inStock : wanted;
  const [cheapest] = offered.toSorted((one, other) => one.priceMinor - other.priceMinor);
  const unavailable = whyUnavailable(beer, wanted);
  return (
    <li className="group relative flex min-w-0 flex-col">
      <ShopArt
        beer={beer}
        brewery={beer.team.name}
        eager={eager}
        className="*:transition-transform *:duration-300 group-hover:*:scale-105"
      />
      {unavailable && <Badge className="absolute top-2 left-2 bg-surface text-ink">{unavailable}</Badge>}
      <p className="mt-3 truncate text-xs font-medium text-muted">{beer.team.name}</p>
      <h3 className="leading-snug font-semibold tracking-tight">
        <Link
          href={format ? `${beerHref(beer)}?format=${format}` : beerHref(beer)}
          prefetch={false}
          className="stretched-link rounded-xs group-hover:text-accent-ink"
        >
          {beer.name}
          <LinkProgress />
        </Link>
      </h3>
      <p className="text-sm text-muted">{styleAndStrength(beer)}</p>
      <p className="mt-auto flex flex-wrap gap-x-2.5 pt-2 text-xs text-muted">
        {format && cheapest ? `${cheapest.format} · ${servingPrice(cheapest)}` : <Formats variants={offered} />}
      </p>
      {cheapest && (
        <p className="mt-1 text-xs text-muted">
          {offered.length > 1 && 'from '}
          <Money minor={cheapest.priceMinor} className="text-base font-semibold text-ink" /> ex VAT
          {offered.some((variant) => variant.priceMinor !== variant.listPriceMinor) && (
            <span className="block font-medium text-success">Your price</span>
          )}
        </p>
      )}
    </li>
  );
}

/** With a `format`, each beer shows its price and stock in that format alone. */
export function BeerGrid({ beers, format }: { beers: ShopBeer[]; format?: Format }): ReactNode {
  return (
    <ul aria-label="Beers" className={BEER_GRID}>
      {beers.map((beer, index) => (
        <BeerCard key={beer.id} beer={beer} format={format} eager={index < FIRST_ROW} />
      ))}
    </ul>
  );
}
