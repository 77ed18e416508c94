import type { ReactNode } from 'react';
import { isOutOfReach } from '#components/basket/collecting.ts';
import { PriceTotals } from '#components/basket/price-totals.tsx';
import { savingInWords, type GroupOffer } from '#components/groups/offers.ts';
import { DepositNote, OwnPriceNote } from '#components/shop/price-notes.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';

interface CheckoutSummaryProps {
  cart: Cart;
  /** The shared delivery, if one is chosen. */
  offer?: GroupOffer;
  /** They go under the total. */
  children: ReactNode;
}

export function CheckoutSummary({ cart, offer, children }: CheckoutSummaryProps): ReactNode {
  const isComparable = !cart.parts.some(isOutOfReach);
  return (
    <Card role="region" aria-label="Summary" className="flex flex-col gap-4">
      <div className="flex items-baseline justify-between">
        <h2 className="font-semibold tracking-tight">Summary</h2>
        <Link href="/shop/basket" className="link text-sm">
          Edit basket
        </Link>
      </div>
      {cart.parts.map(({ team }) => (
        <div key={team.id} className="border-b pb-4 text-sm">
          <h3 className="font-medium text-muted">{team.name}</h3>
          <ul>
            {cart.items
              .filter((item) => item.teamId === team.id)
              .map((item) => (
                <li key={item.id} className="mt-2 flex justify-between gap-4">
                  <span className="min-w-0">
                    {item.quantity} × {item.beer.name}
                    <span className="block text-muted">{item.format}</span>
                    <OwnPriceNote priceMinor={item.unitPriceMinor} listPriceMinor={item.listPriceMinor} />
                    <DepositNote minor={item.unitDepositMinor} />
                  </span>
                  <Money minor={item.netMinor} />
                </li>
              ))}
          </ul>
        </div>
      ))}
      <PriceTotals of={offer ?? cart} isUndeliverable={!offer && !isComparable} />
      {offer && isComparable && offer.savingMinor > 0 && (
        <p className="text-sm font-medium text-success">
          One delivery saves you <Money minor={offer.savingMinor} />
        </p>
      )}
      {offer && isComparable && offer.savingMinor < 0 && (
        <p className="text-sm text-muted">{savingInWords(offer, cart)}.</p>
      )}
      {children}
    </Card>
  );
}
