import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { bearer } from '#tests/support/graphql.ts';
import { DELIVERY, newBrewery, PASSWORD } from '#tests/support/people.ts';

const app = testApp();

function apolloAs(token?: string) {
  const link = new HttpLink({ uri: `${app.url}/api/graphql`, headers: bearer(token) });
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  return {
    query: async (query, variables = {}) =>
      (await client.query({ query: gql(query), variables, fetchPolicy: 'network-only' })).data,
    /** Gives the result of a mutation that succeeds. */
    async mutate(mutation, variables = {}) {
      const [payload] = Object.values((await client.mutate({ mutation: gql(mutation), variables })).data);
      expect(payload).toMatchObject({ success: true, message: null });
      return payload.result;
    },
  };
}

it('an order goes from basket to paid, and is refunded once, through Apollo Client alone', async () => {
  const brewery = await newBrewery(app);
  await brewery.sell({ name: 'Graph Pale', priceMinor: 10_000 });

  const registered = await apolloAs().mutate(
    `mutation ($password: String!) {
      register(email: "sam@people.example", password: $password, name: "Sam") { success message result { accessToken } }
    }`,
    { password: PASSWORD },
  );
  const buyer = apolloAs(registered.accessToken);
  const { listShopBeers } = await buyer.query('{ listShopBeers(search: "graph") { results { variants { id } } } }');
  const { cart } = await buyer.mutate(
    `mutation ($id: ID!) { setCartItem(variantId: $id, quantity: 3) { success message result { cart { id totalMinor } } } }`,
    { id: listShopBeers.results[0].variants[0].id },
  );
  expect(cart.totalMinor).toBe(36_000);

  const { checkout } = await buyer.mutate(
    `mutation ($cartId: ID!, $businessName: String!, $deliveryAddress: AddressInput!) {
      createCheckout(cartId: $cartId, businessName: $businessName, deliveryAddress: $deliveryAddress) {
        success message result { checkout { id } }
      }
    }`,
    { cartId: cart.id, ...DELIVERY },
  );
  const { paymentIntentId, orderId } = await buyer.mutate(
    `mutation ($id: ID!) { createPaymentIntent(cartId: $id) { success message result { paymentIntentId orderId } } }`,
    { id: cart.id },
  );
  // A card goes from the buyer to Stripe, and never through Brewski.
  await app.stripe.paymentIntents.confirm(paymentIntentId, { payment_method: 'pm_card_visa' });
  const synced = await buyer.mutate(
    `mutation ($id: ID!) { syncCheckout(checkoutId: $id) { success message result { checkout { orders { status } } } } }`,
    { id: checkout.id },
  );
  expect(synced.checkout.orders).toMatchObject([{ status: 'review' }]);

  const signedIn = await apolloAs().mutate(
    `mutation ($email: String!, $password: String!) {
      logIn(email: $email, password: $password) { success message result { accessToken } }
    }`,
    { email: brewery.email, password: PASSWORD },
  );
  const owner = apolloAs(signedIn.accessToken);
  const { order } = await owner.mutate(
    `mutation ($orderId: ID!) {
      acceptOrder(orderId: $orderId) {
        success message result { order { id status feeMinor client { spendMinor } documents { kind totalMinor } } }
      }
    }`,
    { orderId },
  );
  expect(order).toMatchObject({
    status: 'paid',
    feeMinor: 1720,
    client: { spendMinor: 30_000 },
    documents: [{ kind: 'invoice', totalMinor: 36_000 }],
  });
  expect((await app.stripe.paymentIntents.retrieve(paymentIntentId)).amount_received).toBe(36_000);

  const refund = `mutation ($orderId: ID!) {
    refundOrder(orderId: $orderId, amountMinor: 1000, idempotencyKey: "once") { success message result { refund { id } } }
  }`;
  expect(await owner.mutate(refund, { orderId })).toEqual(await owner.mutate(refund, { orderId }));
  const { getOrder } = await buyer.query(
    'query ($orderId: ID!) { getOrder(orderId: $orderId) { order { status feeMinor payment { refundedMinor } } } }',
    { orderId },
  );
  expect(getOrder.order).toMatchObject({ status: 'paid', feeMinor: null, payment: { refundedMinor: 1000 } });
});
