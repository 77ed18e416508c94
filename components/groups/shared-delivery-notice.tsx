import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { formatDay } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { whereItGoes } from '#lib/orders/shared-delivery/hub-words.ts';
import { groupOrderHref } from './describe.ts';

function whoDelivers(order: Order, shared: NonNullable<Order['sharedDelivery']>, forBrewery: boolean): string {
  const { hubName, groupClaimStatus } = shared;
  if (hubName && groupClaimStatus === 'completed') return `Delivered by ${hubName}.`;
  if (forBrewery) return whereItGoes(shared, order.businessName);
  return hubName
    ? `${hubName} is bringing it, with the rest of your beer.`
    : 'The breweries are settling which of them brings it.';
}

function whatIsLeftToDecide(
  { awaitingPayment, hasAcceptedPart }: NonNullable<Order['sharedDelivery']>,
  forBrewery: boolean,
): string {
  if (awaitingPayment)
    return forBrewery
      ? ' You can accept once the client has paid for the other breweries’ parts. If they have not within 30 minutes, all of it is cancelled.'
      : ' Part of it is not paid for yet. Unless you finish paying, all of it is cancelled.';
  return hasAcceptedPart && !forBrewery
    ? ' Another brewery has accepted its part, so this order can no longer be withdrawn.'
    : '';
}

/** On an order that travels with other breweries' beer. `linked` adds the way to the group order, which only members can open. */
export function SharedDeliveryNotice({ order, linked = false }: { order: Order; linked?: boolean }): ReactNode {
  const { sharedDelivery: shared, groupOrderId } = order;
  if (!shared || !groupOrderId || order.status === 'cancelled' || order.dispatchStatus === 'cancelled') return null;
  return (
    <Notice
      tone="neutral"
      title={`Shared delivery with ${shared.groupName}, ${formatDay(shared.deliveryDate)}`}
      action={
        linked && (
          <ButtonLink href={groupOrderHref(groupOrderId)} variant="secondary" size="sm">
            View the group order
          </ButtonLink>
        )
      }
    >
      {whoDelivers(order, shared, linked)}
      {order.status === 'review' && whatIsLeftToDecide(shared, linked)}
    </Notice>
  );
}
