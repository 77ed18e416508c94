import { db } from '#lib/core/db.ts';
import { DELIVERY, newBrewery, newUser } from './people.ts';

/** Fills the basket with `[variant, quantity]` pairs and checks out. */
export async function checkOut(buyer, lines, details = {}) {
  for (const [variant, quantity] of lines) await buyer.api.setCartItem({ variantId: variant.id, quantity });
  const { cart } = await buyer.api.getCart({});
  return (await buyer.api.createCheckout({ cartId: cart.id, ...DELIVERY, ...details })).checkout;
}

/** Confirms the next intent at Stripe, as the browser would, and tells Brewski nothing. */
export async function confirmCard(app, buyer, checkout, card = 'pm_card_visa') {
  const intent = await buyer.api.createPaymentIntent({ cartId: checkout.cartId });
  const confirmed = await app.stripe.paymentIntents.confirm(intent.paymentIntentId, { payment_method: card });
  return { ...intent, confirmed };
}

/** Checks out and holds every part. Gives the checkout, with its orders in `review`. */
export async function holdBasket(app, buyer, lines, { card = 'pm_card_visa', ...details } = {}) {
  const checkout = await checkOut(buyer, lines, details);
  for (let part = 0; part < checkout.orders.length; part++) await confirmCard(app, buyer, checkout, card);
  return (await buyer.api.syncCheckout({ checkoutId: checkout.id })).checkout;
}

/** A new brewery and buyer, and an order in `review`: by default 3 of 10 kegs at £100, so £360 with a fee of £17.20. */
export async function heldOrder(app, { quantity = 3, card = 'pm_card_visa', priceMinor = 10_000, ...settings } = {}) {
  const [brewery, buyer] = await Promise.all([newBrewery(app, settings), newUser(app)]);
  const variant = await brewery.sell({ priceMinor });
  const checkout = await holdBasket(app, buyer, [[variant, quantity]], { card });
  const [order] = checkout.orders;
  const orderId = order.id;
  const reload = async () => (await brewery.api.getOrder({ orderId })).order;
  return { brewery, buyer, variant, checkout, order, orderId, intentId: order.payment.paymentIntentId, reload };
}

export async function paidOrder(app, options = {}) {
  const held = await heldOrder(app, options);
  return { ...held, order: (await held.brewery.api.acceptOrder({ orderId: held.orderId })).order };
}

export function stockOf(variant) {
  return db().variant.findUniqueOrThrow({ where: { id: variant.id }, select: { stock: true, committed: true } });
}

export async function subjectsSentTo(person) {
  const mails = await db().mail.findMany({ where: { to: person.email }, orderBy: { id: 'asc' } });
  return mails.map((mail) => mail.subject);
}

/** What the ledger says that an order did to each balance. */
export async function booksOf(orderId: string) {
  const { _sum: sum } = await db().ledgerEntry.aggregate({
    where: { paymentId: orderId },
    _sum: { breweryMinor: true, platformMinor: true },
  });
  return { brewery: sum.breweryMinor ?? 0, platform: sum.platformMinor ?? 0 };
}
