import type { ReactNode } from 'react';
import { AddToBasket } from '#components/basket/add-to-basket.tsx';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Money } from '#components/ui/money.tsx';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { servingPrice } from './describe.ts';
import { StockAlertButton } from './following/stock-alert-button.tsx';
import { DepositNote, OwnPriceNote } from './price-notes.tsx';
import { StockLevel } from './stock-level.tsx';

export function BeerFormats({ beer, cart }: { beer: ShopBeer; cart: Cart }): ReactNode {
  if (beer.variants.length === 0)
    return <p className="p-4 text-sm text-muted">The brewery has not priced this beer yet.</p>;
  return (
    <ul aria-label="Formats" className="divide-y">
      {beer.variants.map((variant) => {
        const line = cart.items.find((item) => item.variantId === variant.id);
        const { available } = line ?? variant;
        const room = Math.min(available, MAX_QUANTITY) - (line?.quantity ?? 0);
        return (
          <li key={variant.id} className="flex flex-wrap items-center justify-between gap-3 p-4">
            <div className="min-w-0 space-y-1">
              <p className="flex flex-wrap items-center gap-2 font-medium">
                <ContainerIcon kind={variant.containerType} className="size-5 text-muted" />
                {variant.format}
                <StockLevel asBadge available={available} />
              </p>
              <p className="text-sm text-muted">
                <Money minor={variant.priceMinor} className="text-lg font-semibold text-ink" /> ex VAT ·{' '}
                {servingPrice(variant)}
              </p>
              {variant.coupler && <p className="text-sm text-muted">{COUPLER_NAMES[variant.coupler]} coupler</p>}
              <OwnPriceNote {...variant} />
              <DepositNote minor={variant.depositMinor} />
              {line && <p className="text-sm font-medium text-accent-ink">{line.quantity} in your basket</p>}
            </div>
            {beer.canOrder && room > 0 && (
              <AddToBasket variantId={variant.id} beerName={beer.name} format={variant.format} room={room} />
            )}
            {beer.canOrder && available === 0 && (
              <StockAlertButton variantId={variant.id} name={`${beer.name}, ${variant.format}`} />
            )}
          </li>
        );
      })}
    </ul>
  );
}
