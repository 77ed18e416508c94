'use client';

// A client component only so that a page sends each card's few facts, and not all of its markup a second time.
import { Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import type { Format } from './describe.ts';
import { ShopArt } from './shop-art.tsx';

export interface BeerCardProps {
  beer: Pick<ShopBeer, 'name' | 'colour' | 'style' | 'targetAbv' | 'imageUrl'>;
  brewery: string;
  href: string;
  eager: boolean;
  unavailable: string | null;
  /** The kinds of container on offer, or words in their place. */
  formats: Format[] | string;
  price: { minor: number; isLowest: boolean; isOwn: boolean } | undefined;
  /** When it would come, once the buyer's postcode is known. */
  delivery: string | undefined;
}

export function BeerCard({
  beer,
  brewery,
  href,
  eager,
  unavailable,
  formats,
  price,
  delivery,
}: BeerCardProps): ReactNode {
  return (
    <li className="group relative flex min-w-0 flex-col">
      <ShopArt
        beer={beer}
        brewery={brewery}
        eager={eager}
        className="*:transition-transform *:duration-300 group-hover:*:scale-105"
      />
      {unavailable && <Badge className="absolute top-2 left-2 bg-surface text-ink">{unavailable}</Badge>}
      <p className="mt-3 truncate text-xs font-medium text-muted">{brewery}</p>
      <h3 className="leading-snug font-semibold tracking-tight">
        <Link href={href} className="stretched-link rounded-xs group-hover:text-accent-ink">
          {beer.name}
        </Link>
      </h3>
      <p className="text-sm text-muted">{styleAndStrength(beer)}</p>
      <p className="mt-auto flex flex-wrap gap-x-2.5 pt-2 text-xs text-muted">
        {typeof formats === 'string'
          ? formats
          : formats.map((kind) => (
              <span key={kind} className="flex items-center gap-0.5 capitalize">
                <ContainerIcon kind={kind} className="size-3.5" />
                {kind}
              </span>
            ))}
      </p>
      {price && (
        <p className="mt-1 text-xs text-muted">
          {price.isLowest && 'from '}
          <Money minor={price.minor} className="text-base font-semibold text-ink" /> ex VAT
          {price.isOwn && <span className="block font-medium text-success">Your price</span>}
        </p>
      )}
      {delivery && (
        <p className="mt-1 flex items-center gap-1.5 text-xs text-muted">
          <Truck aria-label="Delivery" className="size-3.5 shrink-0" />
          {delivery}
        </p>
      )}
    </li>
  );
}
