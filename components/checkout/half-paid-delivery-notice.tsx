import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { load } from '#lib/api/pages.ts';
import { listOrders } from '#lib/orders/list-orders.ts';

/** Warns that checking out again would cancel the held parts of a shared delivery that is not all paid for. */
export async function HalfPaidDeliveryNotice(): Promise<ReactNode> {
  const { results } = await load(listOrders, { status: 'review', sort: 'number', direction: 'desc', pageSize: 1 });
  const [held] = results;
  if (!held?.sharedDelivery?.awaitingPayment) return null;
  return (
    <Notice
      tone="warning"
      className="mb-5"
      title={`Your delivery with ${held.sharedDelivery.groupName} is only partly paid for`}
      action={
        <ButtonLink size="sm" href={`/shop/checkout/${held.checkoutId}`}>
          Finish paying
        </ButtonLink>
      }
    >
      If you check out with any change, the orders already held are cancelled. Their beer returns to your basket, and is
      not part of the new checkout.
    </Notice>
  );
}
