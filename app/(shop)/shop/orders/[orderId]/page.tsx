import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { LivePurchase } from '#components/purchases/live-purchases.tsx';
import { PurchaseDetail } from '#components/purchases/purchase-detail.tsx';
import { load } from '#lib/api/pages.ts';
import { getCheckout } from '#lib/checkout/get-checkout.ts';
import { getOrder } from '#lib/orders/get-order.ts';

export const metadata: Metadata = { title: 'Your order' };

export default async function PurchasePage({ params }: { params: Promise<{ orderId: string }> }): Promise<ReactNode> {
  const { id, checkoutId } = (await load(getOrder, await params)).order;
  // `getOrder` shows the fee to a brewery's staff. A checkout opens only for its buyer, and always without it.
  const { checkout } = await load(getCheckout, { checkoutId });
  const order = checkout.orders.find((one) => one.id === id) ?? notFound();
  return (
    <>
      <PurchaseDetail order={order} others={checkout.orders.filter((one) => one.id !== id && one.placedAt)} />
      <LivePurchase checkout={checkout} />
    </>
  );
}
