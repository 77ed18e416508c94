import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import type { SheetFormat } from '#lib/clients/order-entry/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';

export const nameOf = ({ beerName, format }: SheetFormat): string => `${beerName}, ${format}`;

export function Stock({ available, wanted }: { available: number; wanted: number }): ReactNode {
  const count = available.toLocaleString('en-GB');
  return (
    <span className={cn('whitespace-nowrap', available < wanted ? 'font-medium text-danger' : 'text-muted')}>
      {available === 0 ? 'Sold out' : available < wanted ? `Only ${count} left` : `${count} available`}
    </span>
  );
}

/** One format that could be added: how many, its name, the client's price and the stock. */
export function FormatFacts({ sold, quantity }: { sold: SheetFormat; quantity?: number }): ReactNode {
  return (
    <>
      <span className="min-w-0 grow wrap-anywhere">
        <span className="block font-medium">
          {quantity && `${quantity} × `}
          {sold.beerName}
        </span>{' '}
        <span className="text-muted">{sold.format}</span>
      </span>{' '}
      <span className="shrink-0 text-right tabular-nums">
        <span className="block">{formatMoney(sold.unitPriceMinor)}</span>{' '}
        <Stock available={sold.available} wanted={quantity ?? 1} />
      </span>
    </>
  );
}
