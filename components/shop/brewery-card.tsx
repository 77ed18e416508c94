import type { ReactNode } from 'react';
import { BreweryCover, BreweryLogo } from '#components/brand/brewery-images.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import type { Brewery } from '#lib/catalog/shop/schemas.ts';
import { plural } from '#lib/core/format.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import { breweryHref } from './describe.ts';
import { TradeTerms } from './trade-terms.tsx';

interface BreweryCardProps {
  brewery: Brewery;
  options: DeliveryOptions;
  postcode: string | null;
}

export function BreweryCard({ brewery, options, postcode }: BreweryCardProps): ReactNode {
  return (
    <Card flush className="relative flex h-full flex-col transition-colors hover:border-line-strong">
      <BreweryCover brewery={brewery} />
      <div className="flex grow flex-col px-5 pb-5">
        <BreweryLogo brewery={brewery} className="relative -mt-10 h-18" />
        <h2 className="mt-3 text-lg font-semibold tracking-tight">
          <Link href={breweryHref(brewery)} className="stretched-link rounded-xs">
            {brewery.name}
          </Link>
        </h2>
        <p className="text-sm text-muted">
          {[brewery.city, plural(brewery.beerCount, 'beer')].filter(Boolean).join(' · ')}
        </p>
        <p className="mt-2 mb-auto line-clamp-3 text-sm">{brewery.description}</p>
        <TradeTerms canOrder seller={brewery} options={options} postcode={postcode} className="mt-4" />
      </div>
    </Card>
  );
}
