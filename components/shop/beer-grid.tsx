import type { ReactNode } from 'react';
import type { ShopBeer, ShopVariant } from '#lib/catalog/shop/schemas.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import { BeerCard, type BeerCardProps } from './beer-card.tsx';
import { deliveryInBrief } from './delivery-words.ts';
import { beerHref, servingPrice, type Format } from './describe.ts';
import { BEER_GRID } from './grid-layout.ts';

const FIRST_ROW = 4;

function whyUnavailable({ canOrder }: ShopBeer, variants: ShopVariant[]): string | null {
  if (!canOrder || variants.length === 0) return 'Not on sale yet';
  return variants.some((variant) => variant.available > 0) ? null : 'Sold out';
}

function cardOf(beer: ShopBeer, format: Format | undefined): Omit<BeerCardProps, 'eager' | 'delivery'> {
  const { name, colour, style, targetAbv, imageUrl } = beer;
  const wanted = beer.variants.filter((variant) => !format || variant.containerType === format);
  const inStock = wanted.filter((variant) => variant.available > 0);
  const offered = inStock.length > 0 ? inStock : wanted;
  const [cheapest] = offered.toSorted((one, other) => one.priceMinor - other.priceMinor);
  return {
    beer: { name, colour, style, targetAbv, imageUrl },
    brewery: beer.team.name,
    href: format ? `${beerHref(beer)}?format=${format}` : beerHref(beer),
    unavailable: whyUnavailable(beer, wanted),
    formats:
      format && cheapest
        ? `${cheapest.format} · ${servingPrice(cheapest)}`
        : [...new Set(offered.map((variant) => variant.containerType))],
    price: cheapest && {
      minor: cheapest.priceMinor,
      isLowest: offered.length > 1,
      isOwn: offered.some((variant) => variant.priceMinor !== variant.listPriceMinor),
    },
  };
}

interface BeerGridProps {
  beers: ShopBeer[];
  format?: Format;
  deliveries?: DeliveryOptions[];
}

/** With a `format`, each beer shows its price and stock in that format alone. */
export function BeerGrid({ beers, format, deliveries = [] }: BeerGridProps): ReactNode {
  const briefs = new Map(deliveries.map((options) => [options.teamId, deliveryInBrief(options)]));
  return (
    <ul aria-label="Beers" className={BEER_GRID}>
      {beers.map((beer, index) => (
        <BeerCard
          key={beer.id}
          {...cardOf(beer, format)}
          delivery={briefs.get(beer.teamId)}
          eager={index < FIRST_ROW}
        />
      ))}
    </ul>
  );
}
