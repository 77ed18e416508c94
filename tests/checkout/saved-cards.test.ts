import { expect, it } from 'vitest';
import { findUnsavedCards } from '#lib/checkout/saved-cards.ts';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { checkOut, holdBasket } from '#tests/support/trade.ts';

const app = testApp();

const newVariant = async () => (await newBrewery(app)).sell({ stock: 50 });
const cardsOf = async (buyer) => (await buyer.api.listOwnCards({})).cards;

async function attachedTo({ id }) {
  const { stripeCustomerId: customer } = await db().user.findUnique({ where: { id } });
  return (await app.stripe.paymentMethods.list({ customer })).data.map((card) => card.id);
}

async function asBrowser(step, body) {
  const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  return (await fetch(`${app.sandboxUrl}/stand-in/stripe/${step}`, init)).json();
}

/** Tries the next unpaid order. A test token is saved, and a payment method's id is used as a saved card. */
async function pay(buyer, { cartId }, paymentMethod) {
  const isNew = paymentMethod.startsWith('pm_card_');
  const intent = await buyer.api.createPaymentIntent({ cartId, card: isNew ? 'save' : 'saved' });
  const { clientSecret } = intent;
  return {
    ...intent,
    ...(await asBrowser('confirm', { clientSecret, paymentMethod, ...(isNew && { allowRedisplay: 'always' }) })),
  };
}

async function withSavedCard(variant, token = 'pm_card_visa') {
  const buyer = await newUser(app);
  const checkout = await checkOut(buyer, [[variant, 1]]);
  const { status, clientSecret } = await pay(buyer, checkout, token);
  if (status === 'requires_action') await asBrowser('authenticate', { clientSecret, succeed: true });
  await buyer.api.syncCheckout({ checkoutId: checkout.id });
  return { buyer, card: (await cardsOf(buyer))[0], orderId: checkout.orders[0].id };
}

it('holds several breweries on a saved card, with 3-D Secure for each, until it is removed', async () => {
  const variants = await Promise.all([newVariant(), newVariant()]);
  const { buyer, card } = await withSavedCard(variants[0], 'pm_card_threeDSecure2Required');
  expect(card).toMatchObject({ brand: 'visa', last4: '3220', isExpired: false });
  const checkout = await checkOut(
    buyer,
    variants.map((variant) => [variant, 2]),
  );
  for (let part = 0; part < 2; part++) {
    const { status, clientSecret } = await pay(buyer, checkout, card.id);
    expect(status).toBe('requires_action');
    await asBrowser('authenticate', { clientSecret, succeed: true });
  }
  const { orders } = (await buyer.api.syncCheckout({ checkoutId: checkout.id })).checkout;
  expect(orders).toMatchObject([{ status: 'review' }, { status: 'review' }]);

  await buyer.api.removeOwnCard({ cardId: card.id });
  expect(await attachedTo(buyer)).toEqual([]);
  expect((await pay(buyer, await checkOut(buyer, [[variants[0], 1]]), card.id)).error).toBeDefined();
});

it('saves no card that was declined, and lets another pay when the saved one is', async () => {
  const variant = await newVariant();
  const { buyer, card } = await withSavedCard(variant);
  const checkout = await checkOut(buyer, [[variant, 1]]);
  expect((await pay(buyer, checkout, 'pm_card_visa_chargeDeclined')).error.code).toBe('card_declined');
  expect(await cardsOf(buyer)).toEqual([card]);
  const { stripeCustomerId } = await db().user.findUnique({ where: { id: buyer.id } });
  await app.control(`customers/${stripeCustomerId}/cards`, { decline: true });
  expect((await pay(buyer, checkout, card.id)).error.code).toBe('card_declined');
  expect((await pay(buyer, checkout, 'pm_card_visa')).status).toBe('requires_capture');
});

it('lets no one else see, use or remove a card, and forgets it with the account', async () => {
  const variant = await newVariant();
  const [{ buyer, card, orderId }, other] = [await withSavedCard(variant), await newUser(app)];
  expect(await cardsOf(other)).toEqual([]);
  expect((await pay(other, await checkOut(other, [[variant, 1]]), card.id)).error.message).toContain('belongs to');
  await expect(other.api.removeOwnCard({ cardId: card.id })).rejects.toMatchObject({ status: 404 });

  await buyer.api.withdrawOrder({ orderId });
  await app.settle();
  await buyer.api.eraseAccount({ password: PASSWORD });
  await app.settle();
  expect(await attachedTo(buyer)).toEqual([]);
});

it('never shows a card that only paid several breweries, and takes it off Stripe once its holds are over', async () => {
  const variants = await Promise.all([newVariant(), newVariant()]);
  const { buyer, card } = await withSavedCard(variants[0]);
  await holdBasket(
    app,
    buyer,
    variants.map((variant) => [variant, 1]),
  );
  expect(await cardsOf(buyer)).toEqual([card]);
  expect((await attachedTo(buyer)).length).toBeGreaterThan(1);

  app.advanceClock(9 * DAY);
  await findUnsavedCards.run({});
  await app.runJobs();
  expect(await attachedTo(buyer)).toEqual([card.id]);
  app.advanceClock(800 * DAY);
  expect(await cardsOf(buyer)).toMatchObject([{ isExpired: true }]);
});
