import type { ReactNode } from 'react';
import { KeepFocus } from '#components/ui/keep-focus.tsx';
import { loadCart } from '#components/shop/loaders.ts';
import { ShopFooter } from '#components/shop/shop-footer.tsx';
import { ShopHeader } from '#components/shop/shop-header.tsx';
import { currentActor } from '#lib/api/pages.ts';
import { sumOf } from '#lib/core/money.ts';

export default async function ShopLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [actor, cart] = await Promise.all([currentActor(), loadCart()]);
  return (
    <div className="group/shop flex min-h-[calc(100dvh-var(--banner-height))] flex-col">
      <ShopHeader actor={actor} basketCount={sumOf(cart.items, (item) => item.quantity)} />
      <main id="main" tabIndex={-1} className="mx-auto w-full max-w-6xl grow px-4 pt-6 pb-16 sm:px-6 sm:pt-8">
        {children}
      </main>
      <ShopFooter isGuest={!actor} />
      <KeepFocus />
    </div>
  );
}
