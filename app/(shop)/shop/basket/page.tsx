import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Basket } from '#components/basket/basket.tsx';
import { loadCart, loadPostcode } from '#components/shop/loaders.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { currentActor } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Your basket' };

export default async function BasketPage(): Promise<ReactNode> {
  return (
    <>
      <PageHeader title="Your basket" back={{ href: '/shop', label: 'Keep shopping' }} />
      <Basket cart={await loadCart()} where={await loadPostcode()} isGuest={!(await currentActor())} />
    </>
  );
}
