import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { pintPriceMinor, servingPrice, isDraught } from '#components/shop/describe.ts';
import { StockAlertButton } from '#components/shop/following/stock-alert-button.tsx';
import { StockLevel } from '#components/shop/stock-level.tsx';
import type { ShopBeer, ShopVariant } from '#lib/catalog/shop/schemas.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { SheetStepper } from './sheet-stepper.tsx';

/** The columns of a wide screen: format, price, a pint, stock and quantity. */
export const FORMAT_COLUMNS = 'lg:grid-cols-[minmax(0,1fr)_5.5rem_4.5rem_7rem_8.5rem] lg:gap-x-4';

interface FormatRowProps {
  beer: ShopBeer;
  variant: ShopVariant;
  line: Cart['items'][number] | undefined;
  usualQuantity: number | undefined;
}

export function FormatRow({ beer, variant, line, usualQuantity }: FormatRowProps): ReactNode {
  const { id, format, priceMinor, listPriceMinor, depositMinor } = variant;
  // A line's own figure includes what the buyer's unpaid checkout has set aside.
  const { available } = line ?? variant;
  const name = `${beer.name}, ${format}`;
  const isOwnPrice = priceMinor !== listPriceMinor;
  const notes = [
    usualQuantity && `Usually ${usualQuantity}`,
    variant.coupler && COUPLER_NAMES[variant.coupler],
    isOwnPrice && `Your price, list ${formatMoney(listPriceMinor)}`,
    !isDraught(variant) && variant.packSize > 1 && servingPrice(variant),
    depositMinor > 0 && `+ ${formatMoney(depositMinor)} deposit`,
  ].filter(Boolean);
  return (
    <li className={`flex items-center gap-2 py-1.5 text-sm lg:grid ${FORMAT_COLUMNS}`}>
      <div className="flex min-w-0 grow flex-wrap items-baseline gap-x-2 lg:contents">
        <p className="flex min-w-0 items-center gap-2">
          <ContainerIcon kind={variant.containerType} className="text-muted max-lg:hidden" />
          <span className="min-w-0">
            {format}
            {notes.length > 0 && <span className="block text-xs text-muted max-lg:hidden">{notes.join(' · ')}</span>}
          </span>
        </p>
        <p className={`font-semibold tabular-nums lg:text-right ${isOwnPrice ? 'text-success' : ''}`}>
          {formatMoney(priceMinor)}
        </p>
        <div className="flex w-full flex-wrap gap-x-2 text-xs text-muted lg:contents lg:text-sm">
          <p className="tabular-nums lg:text-right">
            {formatMoney(pintPriceMinor(variant))}
            <span className="lg:sr-only"> a pint</span>
          </p>
          <p className="lg:text-right">
            <span aria-hidden className="mr-2 lg:hidden">
              ·
            </span>
            <StockLevel available={available} />
          </p>
          {notes.length > 0 && <p className="w-full lg:hidden">{notes.join(' · ')}</p>}
        </div>
      </div>
      <div className="flex shrink-0 justify-end">
        {line || (beer.canOrder && available > 0) ? (
          <SheetStepper
            variantId={id}
            name={name}
            quantity={line?.quantity ?? 0}
            max={Math.min(available, MAX_QUANTITY)}
          />
        ) : beer.canOrder ? (
          <StockAlertButton variantId={id} name={name} />
        ) : (
          <span className="text-muted">Not on sale yet</span>
        )}
      </div>
    </li>
  );
}
