import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LivePurchase } from '#components/purchases/live-purchases.tsx';
import { PurchaseDetail } from '#components/purchases/purchase-detail.tsx';
import { load, signedInActor } from '#lib/api/pages.ts';
import { getPurchase } from '#lib/orders/get-purchase.ts';

export const metadata: Metadata = { title: 'Your order' };

export default async function PurchasePage({ params }: { params: Promise<{ orderId: string }> }): Promise<ReactNode> {
  // `getOrder` would show the fee to a buyer who is also on the brewery's staff.
  const purchase = await load(getPurchase, await params);
  return (
    <>
      <PurchaseDetail {...purchase} readerId={(await signedInActor()).id} />
      <LivePurchase purchase={purchase} />
    </>
  );
}
