'use client';

import { Check, Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { purchaseHref, sharedDeliveryInWords } from '#components/purchases/describe.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Timeline } from '#components/ui/timeline.tsx';
import { SOFT_TONE } from '#components/ui/tone.ts';
import type { Checkout } from '#lib/checkout/view-checkout.ts';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { whyCancelled } from '#lib/orders/vocabulary.ts';
import { PaymentPart } from './payment-part.tsx';
import { StepHeading } from './step-heading.tsx';

/** Says what becomes of the money before and after the breweries answer. */
function aboutMoney(waiting: Order[]): { untilThen: string; onAccepting: string; otherwise: string } {
  const { card, account } = Object.groupBy(waiting, (order) => order.paymentMethod);
  const total = (orders: Order[]): string => formatMoney(sumOf(orders, (order) => order.totalMinor));
  const untilThen = [
    card && `${total(card)} is held on your card, not charged.`,
    account && `${total(account)} goes on account, and is invoiced when it is dispatched.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (!card) return { untilThen, onAccepting: 'They accept', otherwise: 'there is nothing to pay' };
  return account
    ? {
        untilThen,
        onAccepting: 'They accept, and your card is charged for its part',
        otherwise: 'you pay nothing for that order',
      }
    : { untilThen, onAccepting: 'They accept, and your card is charged', otherwise: 'the hold is released' };
}

function WhatHappensNext({ waiting }: { waiting: Order[] }): ReactNode {
  // An order on account lapses days before a card's hold does, so no one time would be true of both.
  const isMixed = new Set(waiting.map((order) => order.paymentMethod)).size > 1;
  const deadline = waiting
    .flatMap((order) => order.acceptBy ?? [])
    .sort()
    .at(-1);
  const shared = waiting[0]?.sharedDelivery;
  const { untilThen, onAccepting, otherwise } = aboutMoney(waiting);
  const handover = waiting.every((order) => order.deliveryMethod === 'collection')
    ? 'You collect your beer'
    : 'Your beer is delivered';
  return (
    <Card>
      <h2 className="mb-4 font-semibold tracking-tight">What happens next</h2>
      <Timeline
        items={[
          {
            tone: 'accent',
            title: `${waiting.length > 1 ? 'Each' : 'The'} brewery checks your order`,
            description: `${untilThen} ${shared ? 'You can withdraw the whole delivery until one of them accepts.' : 'You can withdraw until they accept.'}`,
          },
          {
            title: onAccepting,
            description: `If they can’t, or don’t answer ${deadline && !isMixed ? `by ${formatDateTime(deadline)}` : 'in time'}, ${otherwise}.`,
          },
          {
            title: shared ? sharedDeliveryInWords(shared) : handover,
            description: 'We email you at every step.',
          },
        ]}
      />
    </Card>
  );
}

function titleFor(placed: number): string {
  if (placed === 0) return 'This checkout has ended';
  return placed === 1 ? 'Order placed' : `${placed} orders placed`;
}

/** A checkout with nothing left to pay. */
export function CheckoutOutcome({ checkout: { orders } }: { checkout: Checkout }): ReactNode {
  const placed = orders.filter((order) => order.status !== 'cancelled');
  const waiting = placed.filter((order) => order.status === 'review');
  const [lead = orders[0]] = placed;
  const hasLeftovers = orders.some((order) => !order.placedAt);
  const Icon = placed.length > 0 ? Check : Hourglass;

  return (
    <div className="mx-auto max-w-xl space-y-5">
      <div className="flex flex-col items-center py-2 text-center">
        <span
          className={cn(
            'grid size-14 place-items-center rounded-full',
            SOFT_TONE[placed.length > 0 ? 'success' : 'neutral'],
          )}
        >
          <Icon aria-hidden className="size-7" />
        </span>
        <StepHeading className="mt-4 text-3xl font-extrabold tracking-tighter">{titleFor(placed.length)}</StepHeading>
        <p className="mt-2 text-pretty text-muted">
          {lead &&
            (placed.length > 0 ? `Thank you. We’ll keep you posted at ${lead.buyer.email}.` : whyCancelled(lead))}
          {hasLeftovers && ' Beer that was not ordered stays in your basket.'}
        </p>
      </div>
      <Card flush>
        <ul aria-label="Your orders" className="divide-y">
          {orders.map((order) => (
            <PaymentPart key={order.id} order={order} />
          ))}
        </ul>
      </Card>
      {waiting.length > 0 && <WhatHappensNext waiting={waiting} />}
      <div className="flex flex-col justify-center gap-2 sm:flex-row">
        {lead && placed.length > 0 ? (
          <ButtonLink size="lg" href={placed.length === 1 ? purchaseHref(lead) : '/shop/orders'}>
            {placed.length === 1 ? 'Track your order' : 'Track your orders'}
          </ButtonLink>
        ) : (
          <ButtonLink size="lg" href="/shop/basket">
            Back to your basket
          </ButtonLink>
        )}
        <ButtonLink size="lg" href="/shop" variant="secondary">
          Keep shopping
        </ButtonLink>
      </div>
    </div>
  );
}
