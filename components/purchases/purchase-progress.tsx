import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Steps } from '#components/ui/steps.tsx';
import { formatDate, formatDateTime } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { whyCancelled } from '#lib/orders/vocabulary.ts';
import { arrivalInWords, cardTitle } from './describe.ts';

function whatNow(
  { deliveryMethod, paymentMethod, status, dispatchStatus, team, acceptBy }: Order,
  whose: string,
): string {
  const isByCard = paymentMethod === 'card';
  if (status === 'review') {
    const otherwise = isByCard ? 'the hold is released' : 'the order is cancelled';
    const deadline = acceptBy ? ` If they don’t by ${formatDateTime(acceptBy)}, ${otherwise}.` : '';
    return `${isByCard ? `${cardTitle(whose)} is charged` : 'It goes on your account'} when ${team.name} accepts.${deadline}`;
  }
  if (status === 'accepted' && isByCard)
    return `${team.name} has accepted. We are still confirming the payment with Stripe.`;
  if (dispatchStatus === 'waiting') return `${team.name} is getting your beer ready.`;
  if (deliveryMethod === 'collection')
    return dispatchStatus === 'dispatched' ? 'Your beer is ready to collect.' : 'You have your beer. Cheers.';
  return dispatchStatus === 'dispatched' ? 'Your beer has left the brewery.' : 'Your beer has arrived. Cheers.';
}

function acceptedAt({ paymentMethod, status, paidAt, placedAt, timeline }: Order): string | null | undefined {
  const recorded = timeline.find(({ type }) => type === 'accepted')?.at;
  if (paymentMethod === 'card') return paidAt ?? recorded;
  // An order that the brewery entered was accepted from the start.
  return status === 'review' ? null : (recorded ?? placedAt);
}

function moneyOnceCancelled({ paymentMethod, payment }: Order, whose: string): string {
  if (paymentMethod === 'account') return 'There is nothing to pay for it.';
  if (payment.capturedMinor > 0) return `What was charged goes back to ${whose} card.`;
  return whose === 'your' ? 'You have not been charged.' : `${cardTitle(whose)} has not been charged.`;
}

export function PurchaseProgress({ order, whose }: { order: Order; whose: string }): ReactNode {
  const withdrawnBy = order.timeline.find(({ type }) => type === 'cancelled')?.actorName;
  if (order.status === 'cancelled' || order.cancelReason === 'unclaimed')
    return (
      <Notice tone="neutral" title={whyCancelled(order, { withdrawnBy, whoseCard: whose })}>
        {moneyOnceCancelled(order, whose)}
      </Notice>
    );
  if (order.dispatchStatus === 'cancelled')
    return <Notice tone="neutral">This order was called off before it was sent, so it will not be delivered.</Notice>;
  if (order.status === 'pending') {
    return (
      <Notice
        tone="warning"
        title="This order is not placed yet"
        action={<ButtonLink href={`/shop/checkout/${order.checkoutId}`}>Go to payment</ButtonLink>}
      >
        The brewery sees it once your card is held.
      </Notice>
    );
  }
  const isCollected = order.deliveryMethod === 'collection';
  const arrival = !order.sharedDelivery && !order.deliveredAt && arrivalInWords(order);
  const stages = [
    { label: 'Placed', at: order.placedAt },
    { label: 'Accepted', at: acceptedAt(order) },
    { label: isCollected ? 'Ready' : 'Dispatched', at: order.dispatchedAt },
    { label: isCollected ? 'Collected' : 'Delivered', at: order.deliveredAt },
  ];
  return (
    <Card>
      <Steps
        label="Progress"
        steps={stages.map(({ label, at }) => ({ label, description: at && formatDate(at) }))}
        current={stages.findLastIndex(({ at }) => at)}
        currentIsDone
      />
      <p role="status" className="mt-4 border-t pt-4 text-center text-sm text-pretty">
        {arrival && <strong className="block font-semibold">{arrival}</strong>}
        {whatNow(order, whose)}
      </p>
    </Card>
  );
}
