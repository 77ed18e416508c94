import { beforeAll, expect, it } from 'vitest';
import { findPages } from '#components/admin/palette/find-pages.ts';
import { ADMIN_PAGES } from '#lib/assistant/admin-pages.ts';
import { testApp } from '#tests/support/app.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { newBrewery } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';

const app = testApp();
let brewery, crown, orders;

async function find(search: string, { api, teamId } = brewery) {
  const found = await api.quickSearch({ teamId, search });
  return {
    orders: found.orders.map(({ number }) => number),
    clients: found.clients.map(({ name }) => name),
    beers: found.beers.map(({ name }) => name),
  };
}

beforeAll(async () => {
  brewery = await newBrewery(app);
  crown = await newAccount(brewery, { name: 'The Crown' });
  await brewery.sell({ name: 'Brown Ale' });
  await brewery.sell({ name: 'Abbey Dark', style: 'Brown ale' });
  orders = [];
  for (let made = 0; made < 6; made++) orders.unshift((await crown.order()).number);
});

it('finds a client and their five latest orders, and does not take their name for a typo of a beer', async () => {
  expect(await find('crown')).toEqual({ orders: orders.slice(0, 5), clients: ['The Crown'], beers: [] });
  expect((await find('cr')).orders).toEqual(orders.slice(0, 5));
  expect((await find('crwon')).clients).toEqual(['The Crown']);
});

it('finds an order by its number, and puts a beer of that name before one of that style', async () => {
  expect((await find(`#${orders[5]}`)).orders).toEqual([orders[5]]);
  expect((await find(`${orders[5]}`)).orders[0]).toBe(orders[5]);
  expect((await find('brown')).beers).toEqual(['Brown Ale', 'Abbey Dark']);
});

it('finds nothing archived, nothing of another brewery, and nothing for punctuation', async () => {
  const nothing = { orders: [], clients: [], beers: [] };
  const { client } = await brewery.api.createClient({ teamId: brewery.teamId, name: 'Woolpack' });
  await brewery.api.archiveClient({ clientId: client.id });
  const other = await newBrewery(app, { onboarded: false });
  const found = [find('woolpack'), find('%'), ...['crown', 'brown', `#${orders[0]}`].map((text) => find(text, other))];
  expect(await Promise.all(found)).toEqual(found.map(() => nothing));
  expect(await outcomeOf(find(' '))).toBe(400);
});

it.each([
  ['ord', '/orders'],
  ['open orders', '/orders'],
  ['new o', '/orders/new'],
  ['add a beer', '/beers/new'],
  ['xero', '/invoices/export'],
  ['zones', '/settings/delivery'],
  ['the crown', undefined],
])('takes “%s” for the page %s', (text, route) => {
  expect(findPages(ADMIN_PAGES, text)[0]?.route).toBe(route);
});
