import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { loadAddresses } from '#components/addresses/load-addresses.ts';
import { CheckoutForm } from '#components/checkout/checkout-form.tsx';
import { CheckoutHeader } from '#components/checkout/checkout-header.tsx';
import { HalfPaidDeliveryNotice } from '#components/checkout/half-paid-delivery-notice.tsx';
import { loadLastDelivery } from '#components/checkout/load-last-delivery.ts';
import { loadLegal } from '#components/legal/load-legal.ts';
import { loadCart, loadPostcode } from '#components/shop/loaders.ts';
import { Notice } from '#components/ui/notice.tsx';
import { load, signedInActor } from '#lib/api/pages.ts';
import { getPaymentSetup } from '#lib/payments/get-payment-setup.ts';

export const metadata: Metadata = { title: 'Check out' };

export default async function CheckoutPage(): Promise<ReactNode> {
  await signedInActor();
  const { postcode } = await loadPostcode();
  const [cart, lastDelivery, setup] = await Promise.all([
    loadCart(),
    loadLastDelivery(postcode),
    load(getPaymentSetup, {}),
  ]);
  if (!cart.id || cart.items.length === 0) redirect('/shop/basket');
  return (
    <>
      <CheckoutHeader title="Check out" step="Delivery" />
      <HalfPaidDeliveryNotice />
      {setup.provider === 'off' && !cart.parts.every((part) => part.canGoOnAccount) ? (
        <Notice tone="warning">{setup.message}</Notice>
      ) : (
        <CheckoutForm
          legal={await loadLegal()}
          cartId={cart.id}
          cart={cart}
          lastDelivery={lastDelivery}
          addresses={await loadAddresses()}
        />
      )}
    </>
  );
}
