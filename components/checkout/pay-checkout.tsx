'use client';

import type { ReactNode } from 'react';
import { DeliveryAddress } from '#components/purchases/delivery-address.tsx';
import { sharedDeliveryInWords } from '#components/purchases/describe.ts';
import { WithAside } from '#components/shop/with-aside.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { SavedCard } from '#lib/checkout/saved-cards.ts';
import type { Checkout } from '#lib/checkout/view-checkout.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { attemptNews, isPlaced } from './attempt-news.ts';
import { CardStep } from './card-step.tsx';
import { CheckoutHeader } from './checkout-header.tsx';
import { CheckoutOutcome } from './checkout-outcome.tsx';
import { PaymentPart } from './payment-part.tsx';
import { cardOrders } from './read-standing.ts';
import { useCheckoutPayment, type CheckoutPayment } from './use-checkout-payment.ts';

const list = new Intl.ListFormat('en-GB');

function Parts({ payment }: { payment: CheckoutPayment }): ReactNode {
  const { checkout } = payment.standing;
  return (
    <Card flush>
      <ul aria-label="Your orders" aria-live="polite" className="divide-y">
        {checkout.orders.map((order) => (
          <PaymentPart key={order.id} order={order} status={attemptNews(order, payment).status} />
        ))}
      </ul>
    </Card>
  );
}

export function PayCheckout({ initial, savedCards }: { initial: Checkout; savedCards: SavedCard[] }): ReactNode {
  const payment = useCheckoutPayment(initial);
  const { checkout, step } = payment.standing;
  const byCard = cardOrders(checkout);
  const [first] = byCard;
  if (step === 'finished' || !first) return <CheckoutOutcome checkout={checkout} />;

  const placedWith = checkout.orders.filter(isPlaced).map((order) => order.team.name);
  const delivery = (
    <Card className="space-y-2">
      <div className="flex items-baseline justify-between">
        <h2 className="font-semibold tracking-tight">Delivering to</h2>
        <Link href="/shop/checkout" className="link text-sm">
          Change<span className="sr-only"> delivery details</span>
        </Link>
      </div>
      <DeliveryAddress order={first} />
      {placedWith.length > 0 && !first.sharedDelivery && (
        <p className="border-t pt-2 text-sm text-muted">A change applies only to what is not yet placed.</p>
      )}
      {first.sharedDelivery && (
        <p className="border-t pt-2 text-sm font-medium">{sharedDeliveryInWords(first.sharedDelivery)}</p>
      )}
    </Card>
  );
  return (
    <>
      <CheckoutHeader title="Payment" step="Payment" />
      <WithAside aside={delivery}>
        <Parts payment={payment} />
        <Card className="space-y-4">
          <div>
            <h2 className="font-semibold tracking-tight">Your card will be held, not charged</h2>
            <p className="mt-1 text-sm text-muted">
              {byCard.length > 1
                ? `One card pays for it all. Each of the ${byCard.length} breweries gets its own order and its own hold, which is charged only when it accepts.${first.sharedDelivery ? ' The delivery goes ahead only if every hold is made.' : ''}`
                : `It is charged only when ${first.team.name} accepts your order. If they can’t, the hold is released.`}
            </p>
          </div>
          {placedWith.length > 0 &&
            !payment.busy &&
            (first.sharedDelivery ? (
              <Notice tone="warning">
                Your card is held for {list.format(placedWith)}, but a shared delivery goes ahead whole or not at all.
                Unless the rest is held by {formatDateTime(checkout.payBy)}, all of it is cancelled and the beer returns
                to your basket.
              </Notice>
            ) : (
              <Notice tone="success">
                What you ordered from {list.format(placedWith)} is placed, and goes ahead whatever happens to the rest.
              </Notice>
            ))}
          <CardStep payment={payment} savedCards={savedCards} />
          <p className="border-t pt-4 text-sm text-muted">
            Brewski is the merchant of record: it takes your payment and passes it to the brewery. Your card statement
            shows both names.
          </p>
        </Card>
      </WithAside>
    </>
  );
}
