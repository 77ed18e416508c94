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
  isNew: boolean;
  /** The kinds of container on offer. */
  formats: Format[];
  price: { minor: number; format: string; isLowest: boolean; isOwn: boolean } | undefined;
  /** When it would come, once the buyer's postcode is known. */
  delivery: string | undefined;
}

export function BeerCard({
  beer,
  brewery,
  href,
  eager,
  unavailable,
  isNew,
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
      {(unavailable || isNew) && (
        <Badge className="absolute top-1.5 left-1.5 bg-surface text-ink max-sm:top-0.5 max-sm:left-0.5 max-sm:px-1 max-sm:py-0">
          {unavailable ?? 'New'}
        </Badge>
      )}
      <p className="mt-2 truncate text-xs text-muted">{brewery}</p>
      <h3 className="leading-tight font-semibold tracking-tight max-sm:text-sm">
        <Link href={href} className="stretched-link rounded-xs group-hover:text-accent-ink">
          {beer.name}
        </Link>
      </h3>
      <p className="mt-0.5 mb-auto text-xs text-muted">{styleAndStrength(beer)}</p>
      <p className="flex flex-wrap gap-x-2 pt-1.5 text-xs text-muted empty:hidden max-sm:hidden">
        {formats.map((kind) => (
          <span key={kind} className="flex items-center gap-0.5 capitalize">
            <ContainerIcon kind={kind} className="size-3.5" />
            {kind}
          </span>
        ))}
      </p>
      {price && (
        <p className="mt-1 text-xs text-muted">
          {price.isLowest && 'from '}
          <Money minor={price.minor} className="text-sm font-semibold text-ink sm:text-base" />
          <span className="max-sm:sr-only"> ex VAT</span> <span className="block">{price.format}</span>
          {price.isOwn && <span className="block font-medium text-success">Your price</span>}
        </p>
      )}
      {delivery && (
        <p className="mt-0.5 flex items-center gap-1.5 text-xs text-muted">
          <Truck aria-label="Delivery" className="size-3.5 shrink-0 max-sm:sr-only" />
          {delivery}
        </p>
      )}
    </li>
  );
}
