import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PayCheckout } from '#components/checkout/pay-checkout.tsx';
import { load } from '#lib/api/pages.ts';
import { getCheckout } from '#lib/checkout/get-checkout.ts';
import { listOwnCards, type SavedCard } from '#lib/checkout/saved-cards.ts';
import { AppError } from '#lib/core/errors.ts';

export const metadata: Metadata = { title: 'Payment' };

/** The page still opens while Stripe is away, and can then take a new card. */
async function loadUsableCards(): Promise<SavedCard[]> {
  try {
    return (await load(listOwnCards, {})).cards.filter((card) => !card.isExpired);
  } catch (error) {
    if (error instanceof AppError) return [];
    throw error;
  }
}

export default async function PaymentPage({ params }: { params: Promise<{ checkoutId: string }> }): Promise<ReactNode> {
  const { checkout } = await load(getCheckout, await params);
  const savedCards = checkout.orders.some(({ status }) => status === 'pending') ? await loadUsableCards() : [];
  return <PayCheckout key={checkout.id} initial={checkout} savedCards={savedCards} />;
}
