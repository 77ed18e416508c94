import { DEMO_PASSWORD } from '#lib/accounts/demo-accounts.ts';
import { createClient } from '#lib/api/client.ts';

/** Signs in to a running demo. With several addresses, requests go to each in turn. */
export async function demoUser(urls: string[], email: string) {
  let turn = 0;
  const send = (path: string, init: RequestInit) => fetch(urls[turn++ % urls.length] + path, init);
  const visitor = createClient({ baseUrl: '/api', fetch: send });
  const { accessToken: token } = await visitor.logIn({ email, password: DEMO_PASSWORD });
  const api = createClient({ baseUrl: '/api', fetch: send, headers: { Authorization: `Bearer ${token}` } });
  const { teams } = await api.getMe({});
  return { api, token, teamId: teams[0]?.id };
}

/** Orders one of Lantern's kegs, and holds the card. */
export async function holdDemoOrder({ api }, stripe, businessName = 'The Packhorse') {
  const { results } = await api.listShopBeers({ brewery: 'lantern', format: 'keg', inStock: true });
  const keg = results.flatMap((beer) => beer.variants).find((one) => one.containerType === 'keg' && one.available > 0);
  const { cart } = await api.setCartItem({ variantId: keg.id, quantity: 1 });
  const deliveryAddress = { line1: '12 Market Street', city: 'Lancaster', postcode: 'LA1 1HS' };
  const { checkout } = await api.createCheckout({ cartId: cart.id, businessName, deliveryAddress });
  const { paymentIntentId } = await api.createPaymentIntent({ cartId: cart.id });
  await stripe.paymentIntents.confirm(paymentIntentId, { payment_method: 'pm_card_visa' });
  const [order] = (await api.syncCheckout({ checkoutId: checkout.id })).checkout.orders;
  return { order, orderId: order.id, paymentIntentId };
}
