import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { DELIVERY, newBrewery, newUser } from '#tests/support/people.ts';

const app = testApp();
const inDays = (days) =>
  fromNow(days * DAY)
    .toISOString()
    .slice(0, 10);

/** Calls a route as another program would, without the typed client, and checks the status. */
const callerFor =
  ({ token }) =>
  async (status, route, body?) => {
    const [method, path] = route.split(' ');
    const isJson = body && !(body instanceof FormData);
    const response = await fetch(`${app.url}/api${path}`, {
      method,
      headers: {
        Authorization: `Bearer ${token}`,
        'Idempotency-Key': randomUUID(),
        ...(isJson && { 'Content-Type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    expect(response.status, `${route}: ${text.slice(0, 300)}`).toBe(status);
    return response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : text;
  };

it('takes a phone order from a bare client to a paid invoice, with only the required fields', async () => {
  const brewery = await newBrewery(app);
  const [{ teamId }, call] = [brewery, callerFor(brewery)];
  const { id: variantId } = await brewery.sell({ stock: 50 });
  const lines = (quantity) => [{ variantId, quantity }];

  const closedDates = [inDays(9)];
  expect(await call(200, `PUT /settings?teamId=${teamId}`, { closedDates })).toMatchObject({
    settings: { closedDates },
  });
  const { zone } = await call(201, 'POST /delivery-zones', { teamId, name: 'Near', postcodeAreas: ['LA'] });
  await call(200, `PATCH /delivery-zones/${zone.id}`, { teamId, deliveryDays: [4] });

  const file = new FormData();
  file.set('file', new File(['name\nThe Crown\n'], 'clients.csv'));
  expect(await call(200, `POST /clients/import?teamId=${teamId}`, file)).toMatchObject({ created: 1, updated: 0 });
  const { client } = await call(201, 'POST /clients', { teamId, name: 'The Swan' });
  expect(client).toMatchObject({ balanceMinor: 0, overdueMinor: 0 });
  await call(200, `PATCH /clients/${client.id}`, { teamId, terms: { kind: 'end_of_month', days: 0 } });

  const { order } = await call(201, 'POST /orders', { teamId, clientId: client.id, lines: lines(1) });
  expect(order).toMatchObject({ status: 'accepted', paymentMethod: 'account', deliveryDate: null, dueDate: null });
  await call(200, `PUT /orders/${order.id}/lines`, { lines: lines(2) });
  const { run } = await call(201, 'POST /runs', { teamId, date: inDays(1), orderIds: [order.id] });
  expect(await call(200, `GET /runs/${run.id}/sheet`)).toMatch(/^%PDF/);
  await call(200, `POST /runs/${run.id}/dispatch`);
  await call(409, `PUT /orders/${order.id}/lines`, { lines: lines(3) });
  expect(await call(200, `GET /orders/${order.id}/invoice`)).toMatch(/^%PDF/);

  await call(201, `POST /orders/${order.id}/refunds`, { amountMinor: 1000 });
  const { receipt } = await call(201, `POST /clients/${client.id}/receipts`, { amountMinor: 23_000, method: 'cash' });
  expect(receipt.unallocatedMinor).toBe(0);
  expect((await call(200, `GET /orders/${order.id}`)).order).toMatchObject({ status: 'paid', outstandingMinor: 0 });
  const books = `GET /documents/export?teamId=${teamId}&from=${inDays(-2)}&to=${inDays(2)}`;
  for (const format of ['csv', 'xero']) expect(await call(200, `${books}&format=${format}`)).toContain('The Swan');

  const buyer = await newUser(app);
  const shop = callerFor(buyer);
  const { cart } = await shop(200, 'POST /public/marketplace/cart/items', { variantId, quantity: 1 });
  const request = { cartId: cart.id, ...DELIVERY, onAccount: [teamId] };
  await shop(409, 'POST /checkouts', request);
  await joinClient(brewery, client.id, buyer);
  await shop(409, 'POST /checkouts', { ...request, deliveryDates: [{ teamId, date: closedDates[0] }] });
  const { checkout } = await shop(201, 'POST /checkouts', request);
  expect(checkout.orders).toMatchObject([{ status: 'review', paymentMethod: 'account' }]);
  expect(new Date(checkout.orders[0].deliveryDate).getUTCDay()).toBe(4);
  await call(204, `DELETE /delivery-zones/${zone.id}`);
});
