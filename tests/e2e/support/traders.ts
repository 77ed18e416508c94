// Buyers and breweries made through the API, so that a spec depends on no other's stock, basket or orders.
import { randomUUID } from 'node:crypto';
import type { Page } from '@playwright/test';
import { createClient } from '#lib/api/client.ts';
import { openBrewery } from '#tests/support/brewery.ts';
import { standInAt } from '#tests/support/stand-in.ts';
import { signIn } from './sign-in.ts';

export const PASSWORD = 'correct horse battery';

export const standIn = () => standInAt(process.env.E2E_STAND_IN_URL);

const unique = (name: string) => `${name} ${randomUUID().slice(0, 6)}`;

export async function newAccount() {
  const baseUrl = `${process.env.E2E_BASE_URL}/api`;
  const email = `${randomUUID()}@people.example`;
  const { accessToken } = await createClient({ baseUrl }).register({ email, name: 'Pat Porter', password: PASSWORD });
  return { email, api: createClient({ baseUrl, headers: { Authorization: `Bearer ${accessToken}` } }) };
}

/** Signed in on `page`, with one of each of `beers` in the basket. */
export async function newBuyer(page: Page, beers = []) {
  const buyer = await newAccount();
  for (const { variantId } of beers) await buyer.api.setCartItem({ variantId, quantity: 1 });
  await signIn(page, buyer.email, PASSWORD);
  return buyer;
}

/** A brewery and its beers, each with a name that no other spec has used. */
export async function newSeller(settings = {}) {
  const { api, email } = await newAccount();
  const { team, listBeer } = await openBrewery(api, standIn(), { name: unique('Fellside'), ...settings });

  async function sell(facts = {}) {
    const { beer, variant } = await listBeer({ name: unique('Zephyr'), stock: 50, ...facts });
    return { ...beer, variantId: variant.id, brewery: team.name };
  }

  return { ...team, email, api, sell };
}

/** The bank will decline the next card that is tried for this order, whichever it is. */
export async function declineNextCard(buyer, checkout, order) {
  const { paymentIntentId } = await buyer.api.createPaymentIntent({ cartId: checkout.cartId, orderId: order.id });
  await standIn().control(`payment_intents/${paymentIntentId}/decline_next`);
}
