import type { ReactNode } from 'react';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import { BeerCard, type BeerCardProps } from './beer-card.tsx';
import { deliveryInBrief } from './delivery-words.ts';
import { beerHref, servingPrice, type Format } from './describe.ts';

const FIRST_ROW = 6;
const GRID = 'grid grid-cols-3 gap-x-2.5 gap-y-5 sm:grid-cols-4 sm:gap-x-4 sm:gap-y-7 lg:grid-cols-6';
const ONE_ROW =
  'max-lg:grid-flow-col max-lg:auto-cols-[29%] max-lg:grid-cols-none! max-lg:overflow-x-auto max-sm:-mx-4 max-sm:px-4 sm:max-lg:auto-cols-[22%]';

function whyUnavailable({ canOrder, variants }: ShopBeer): string | null {
  if (!canOrder || variants.length === 0) return 'Not on sale yet';
  return variants.some((variant) => variant.available > 0) ? null : 'Sold out';
}

function cardOf(beer: ShopBeer, format: Format | undefined): Omit<BeerCardProps, 'eager' | 'delivery'> {
  const { name, colour, style, targetAbv, imageUrl } = beer;
  const inStock = beer.variants.filter((variant) => variant.available > 0);
  const offered = inStock.length > 0 ? inStock : beer.variants;
  const [cheapest] = offered.toSorted((one, other) => one.priceMinor - other.priceMinor);
  return {
    beer: { name, colour, style, targetAbv, imageUrl },
    brewery: beer.team.name,
    href: format ? `${beerHref(beer)}?format=${format}` : beerHref(beer),
    unavailable: whyUnavailable(beer),
    isNew: beer.isNew,
    formats: format ? [] : [...new Set(offered.map((variant) => variant.containerType))],
    price: cheapest && {
      minor: cheapest.priceMinor,
      format: format ? `${cheapest.format} · ${servingPrice(cheapest)}` : cheapest.format,
      isLowest: offered.length > 1,
      isOwn: offered.some((variant) => variant.priceMinor !== variant.listPriceMinor),
    },
  };
}

interface BeerGridProps {
  beers: ShopBeer[];
  format?: Format;
  deliveries?: DeliveryOptions[];
  label?: string;
  /** On a narrow screen it scrolls sideways, and so keeps clear of what follows. */
  inOneRow?: boolean;
}

/** `format` is the kind of container that the list has been narrowed to. */
export function BeerGrid({ beers, format, deliveries = [], label = 'Beers', inOneRow }: BeerGridProps): ReactNode {
  const briefs = new Map(deliveries.map((options) => [options.teamId, deliveryInBrief(options)]));
  return (
    <ul aria-label={label} className={inOneRow ? `${GRID} ${ONE_ROW}` : GRID}>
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
