import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { ReorderButton } from '#components/purchases/reorder-button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDate } from '#lib/core/format.ts';
import { listInWords } from '#lib/delivery/words.ts';
import type { Usuals } from '#lib/shopping/get-usuals.ts';
import { BeerGrid } from './beer-grid.tsx';
import { OrderSheet } from './sheet/order-sheet.tsx';

const SHOWN_AT_FIRST = 4;

function LastOrder({ orderIds, placedAt, breweries, lines }: NonNullable<Usuals['lastOrder']>): ReactNode {
  return (
    <div className="flex items-center justify-between gap-4 rounded-xl bg-accent-soft p-3 text-sm sm:px-4">
      <div className="min-w-0">
        <p className="font-semibold">
          Last order, {formatDate(placedAt)}
          <span className="font-normal max-sm:hidden">, from {listInWords(breweries)}</span>
        </p>
        <p className="line-clamp-2 text-muted">
          {lines.map(({ quantity, beerName, format }) => `${quantity} × ${beerName} (${format})`).join(', ')}
        </p>
      </div>
      <ReorderButton orderIds={orderIds} goesToCheckout />
    </div>
  );
}

/** What a returning buyer lands on, in place of the shop's welcome. */
export function YourUsuals({ beers, quantities, lastOrder }: Usuals): ReactNode {
  const rest = beers.slice(SHOWN_AT_FIRST);
  return (
    <div className="mb-8 space-y-3">
      <h1 className="text-2xl font-extrabold tracking-tighter sm:text-3xl">Your usuals</h1>
      {lastOrder && <LastOrder {...lastOrder} />}
      <h2 className="sr-only">What you order most</h2>
      <OrderSheet label="Your usuals" beers={beers.slice(0, SHOWN_AT_FIRST)} usuals={quantities} />
      {rest.length > 0 && (
        <details className="group/more">
          <summary className="flex min-h-11 list-none items-center gap-1 text-sm font-medium text-accent-ink sm:min-h-8 [&::-webkit-details-marker]:hidden">
            {rest.length} more that you order
            <ChevronDown aria-hidden className="size-4 group-open/more:rotate-180" />
          </summary>
          <OrderSheet label="More usuals" beers={rest} usuals={quantities} />
        </details>
      )}
    </div>
  );
}

export function NewFromYourBreweries({ newBeers }: Usuals): ReactNode {
  if (newBeers.length === 0) return null;
  return (
    <Section
      title="New from your breweries"
      actions={
        <Link href="/shop/following" className="link text-sm">
          Who you follow
        </Link>
      }
      className="mb-8"
    >
      <BeerGrid label="New from your breweries" beers={newBeers} inOneRow />
    </Section>
  );
}
