import { ShoppingBasket } from 'lucide-react';
import type { ReactNode } from 'react';
import { withNext } from '#components/account/landing.ts';
import { BasketOffer } from '#components/groups/basket-offer.tsx';
import { bestOffer } from '#components/groups/offers.ts';
import { PostcodeBar } from '#components/shop/postcode-bar.tsx';
import { WithAside } from '#components/shop/with-aside.tsx';
import { Button, ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { ShopPostcode } from '#lib/checkout/shop-postcode.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { BasketPart } from './basket-part.tsx';
import { canGoSeparately, isOutOfReach } from './collecting.ts';
import { PriceTotals } from './price-totals.tsx';

function howItIsPaid(cart: Cart): string {
  const onAccount = cart.parts.filter((part) => part.canGoOnAccount).map(({ team }) => team.name);
  if (onAccount.length > 0) {
    const shared = cart.groupOffers.length > 0 ? ' A shared delivery is paid for by card.' : '';
    return `At checkout, your beer from ${listInWords(onAccount)} can go on account.${shared}`;
  }
  return cart.parts.length > 1
    ? 'Each brewery gets its own order, and your card is charged only when it accepts.'
    : 'Your card is charged only when the brewery accepts.';
}

function BasketTotals({ cart }: { cart: Cart }): ReactNode {
  const quote = bestOffer(cart) ?? cart;
  const isEstimate = quote === cart && !cart.postcode && cart.parts.some((part) => part.hasZones);
  const undelivered = cart.parts.filter(({ problem }) => problem).map(({ team }) => team.name);
  const isStuck = quote.problem && !canGoSeparately(cart);
  return (
    <Card role="region" aria-label="Totals" className="flex flex-col gap-4">
      <div aria-live="polite">
        <PriceTotals
          of={quote}
          deliveryLabel={isEstimate ? 'Delivery, estimated' : undefined}
          isUndeliverable={quote.parts.some(isOutOfReach)}
        />
      </div>
      <BasketOffer cart={cart} />
      {quote.problem && !isStuck && (
        <Notice tone="neutral">
          To order this as it is, choose at checkout to collect from {listInWords(undelivered)}.
        </Notice>
      )}
      {isStuck ? (
        <>
          <Notice tone="warning">{quote.problem?.message}</Notice>
          <Button size="lg" disabled>
            Check out
          </Button>
        </>
      ) : (
        <ButtonLink href="/shop/checkout" size="lg">
          Check out
        </ButtonLink>
      )}
      <p className="text-sm text-muted">{howItIsPaid(cart)}</p>
    </Card>
  );
}

export function Basket({ cart, isGuest, where }: { cart: Cart; isGuest: boolean; where: ShopPostcode }): ReactNode {
  if (cart.items.length === 0) {
    return (
      // Keyed, or React would reuse the basket's elements for it, and the focus would stay on one of them.
      <EmptyState
        key="empty"
        icon={<ShoppingBasket />}
        title="Your basket is empty"
        description="There’s a line free on the bar. Find something to put on it."
        action={
          <>
            <ButtonLink href="/shop">Browse the beers</ButtonLink>
            {isGuest && (
              <ButtonLink href={withNext('/sign-in', '/shop/basket')} variant="secondary">
                Sign in for a saved basket
              </ButtonLink>
            )}
          </>
        }
      />
    );
  }
  const dependsOnPlace =
    cart.parts.some((part) => part.hasZones) || cart.groupOffers.some(({ group }) => group.postcodeAreas.length > 0);
  return (
    <WithAside aside={<BasketTotals cart={cart} />}>
      {dependsOnPlace && <PostcodeBar {...where} className="rounded-xl border bg-surface px-4 py-3" />}
      {cart.parts.map((part) => (
        <BasketPart key={part.team.id} part={part} cart={cart} isShared={Boolean(bestOffer(cart))} />
      ))}
    </WithAside>
  );
}
