import type { ReactNode } from 'react';
import { deliveryInBrief } from '#components/shop/delivery-words.ts';
import { beerHref } from '#components/shop/describe.ts';
import { loadCart } from '#components/shop/loaders.ts';
import { ShopArt } from '#components/shop/shop-art.tsx';
import { Link } from '#components/ui/link.tsx';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { beerTraits } from '#lib/catalog/traits.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import type { Usuals } from '#lib/shopping/get-usuals.ts';
import { FORMAT_COLUMNS, FormatRow } from './format-row.tsx';

const BEER_COLUMNS = 'sm:grid sm:grid-cols-[minmax(0,2fr)_minmax(0,3fr)] sm:gap-x-4 lg:grid-cols-[20rem_minmax(0,1fr)]';

function BeerHeading({ beer, delivery }: { beer: ShopBeer; delivery: DeliveryOptions | undefined }): ReactNode {
  const { name, colour, style, targetAbv, imageUrl, team } = beer;
  return (
    <div className="relative flex min-w-0 items-center gap-3 self-start pt-1.5 sm:pb-1.5">
      <ShopArt
        beer={{ name, colour, style, targetAbv, imageUrl }}
        brewery={team.name}
        className="size-11 rounded-lg lg:size-14"
      />
      <div className="min-w-0">
        <div className="flex flex-wrap items-baseline gap-x-2">
          <h3 className="leading-snug font-semibold tracking-tight">
            <Link href={beerHref(beer)} className="stretched-link rounded-xs hover:text-accent-ink">
              {name}
            </Link>
          </h3>
          <p className="text-xs text-muted">{styleAndStrength(beer)}</p>
          {beer.isNew && <p className="text-xs font-medium text-accent-ink">New</p>}
        </div>
        <p className="text-xs text-muted">
          {[team.name, ...beerTraits(beer), delivery && deliveryInBrief(delivery)].filter(Boolean).join(' · ')}
        </p>
      </div>
    </div>
  );
}

interface OrderSheetProps {
  label: string;
  beers: ShopBeer[];
  deliveries?: DeliveryOptions[];
  usuals?: Usuals['quantities'];
}

/** A row for each format, with a stepper that changes the basket in place. */
export async function OrderSheet({ label, beers, deliveries = [], usuals = [] }: OrderSheetProps): Promise<ReactNode> {
  const { items } = await loadCart();
  return (
    <div className="rounded-xl border bg-surface">
      <div aria-hidden className={`border-b px-4 py-2 text-xs font-medium text-muted max-lg:hidden ${BEER_COLUMNS}`}>
        <span>Beer</span>
        <div className={`grid *:not-first:text-right ${FORMAT_COLUMNS}`}>
          <span>Format</span>
          <span>Ex VAT</span>
          <span>A pint</span>
          <span>Stock</span>
          <span>Quantity</span>
        </div>
      </div>
      <ul aria-label={label} className="divide-y">
        {beers.map((beer) => (
          <li key={beer.id} className={`px-3 py-1 sm:px-4 ${BEER_COLUMNS}`}>
            <BeerHeading beer={beer} delivery={deliveries.find(({ teamId }) => teamId === beer.teamId)} />
            <ul className="self-center">
              {beer.variants.length === 0 && <li className="py-1.5 text-sm text-muted">Not on sale yet</li>}
              {beer.variants.map((variant) => (
                <FormatRow
                  key={variant.id}
                  beer={beer}
                  variant={variant}
                  line={items.find(({ variantId }) => variantId === variant.id)}
                  usualQuantity={usuals.find(({ variantId }) => variantId === variant.id)?.quantity}
                />
              ))}
            </ul>
          </li>
        ))}
      </ul>
    </div>
  );
}
