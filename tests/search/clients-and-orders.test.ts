import { beforeAll, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { newChat } from '#tests/assistant/support/chat.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { checkOut, holdBasket } from '#tests/support/trade.ts';

const app = testApp();
const at = (city, postcode) => ({ line1: '1 High Street', city, postcode });
const businesses = ({ results }) => results.map(({ businessName }) => businessName);
const orders = async (search, query = {}) =>
  businesses(await brewery.api.listOrders({ teamId: brewery.teamId, search, ...query }));
const clients = async (search) =>
  (await brewery.api.listClients({ teamId: brewery.teamId, search })).results.map(({ name }) => name);
let brewery, variant, ann, raj, first;

async function buyerCalled(name, email) {
  const buyer = await newUser(app, name);
  await db().user.update({ where: { id: buyer.id }, data: { email } });
  return buyer;
}

const place = async (buyer, details, beer = variant) => (await holdBasket(app, buyer, [[beer, 1]], details)).orders[0];

beforeAll(async () => {
  brewery = await newBrewery(app, { name: 'Fellside' });
  variant = await brewery.sell({ name: 'Lantern Pale', stock: 50 });
  ann = await buyerCalled('Ann O’Neill', 'ann.bar@smiths.example');
  raj = await buyerCalled('Raj Patel', 'raj@dragon.example');
  first = await place(ann, {
    businessName: 'Smith & Jones',
    deliveryAddress: at('York', 'YO1 7HH'),
    contactPhone: '01904 123456',
  });
  await place(
    raj,
    { businessName: '金龍酒家', deliveryAddress: at('London', 'SW1A 1AA'), contactPhone: '+44 (0)20 7946 0958' },
    await brewery.sell({ name: 'Night Stout' }),
  );
});

it.each([
  ...['smith and jones', 'jones, smith', 'smiht jones', 'YO17HH', 'yo1 7hh', 'ann oneill york'],
  ...['01904123456', '+44 1904 123456', '+441904123456', '01904-123-456', 'Ann.Bar@smiths.example'],
])('%s finds the client and the order', async (search) => {
  expect([await clients(search), await orders(search)]).toEqual([['Smith & Jones'], ['Smith & Jones']]);
});

it.each(['金龍', 'sw1a1aa', '020 7946 0958', '02079460958', 'pattel'])('%s finds the other', async (search) => {
  expect([await clients(search), await orders(search)]).toEqual([['金龍酒家'], ['金龍酒家']]);
});

it.each(['YO17HJ', '01904123457', 'raj@smiths.example', 'fellside'])('%s finds nothing', async (search) => {
  expect([await clients(search), await orders(search)]).toEqual([[], []]);
});

it('finds an order by its beer, and its buyer and the operator also by its brewery', async () => {
  expect([await orders('stouts'), await orders('lantren york')]).toEqual([['金龍酒家'], ['Smith & Jones']]);
  const operator = await newOperator(app);
  await brewery.api.updateSettings({ teamId: brewery.teamId, name: 'Riverside' });
  expect(businesses(await ann.api.listOrders({ search: 'riversdie' }))).toEqual(['Smith & Jones']);
  expect(businesses(await ann.api.listOrders({ search: 'stout' }))).toEqual([]);
  expect(businesses(await operator.api.listPlatformOrders({ search: 'riverside patel' }))).toEqual(['金龍酒家']);
});

it('finds a renamed contact by the new name alone', async () => {
  await raj.api.updateMe({ name: 'Raj Whitfield' });
  expect([await clients('whitfield'), await orders('whitfield')]).toEqual([['金龍酒家'], ['金龍酒家']]);
  expect([await clients('patel'), await orders('patel')]).toEqual([[], []]);
});

it('finds a client by their new name and any of their sites, and an order only by its own', async () => {
  const buyer = await buyerCalled('Lee', 'lee@inns.example');
  await place(buyer, { businessName: 'The Swan', deliveryAddress: at('Hull', 'HU1 1AA') });
  await place(buyer, { businessName: 'The Crown', deliveryAddress: at('Leeds', 'LS1 4AP') });
  expect([await clients('crown hu11aa'), await clients('ls14ap')]).toEqual([['The Crown'], ['The Crown']]);
  expect([await clients('swan'), await orders('hu11aa')]).toEqual([[], ['The Swan']]);
});

it('puts the order with the number first, and takes a marked number for nothing else', async () => {
  const { number } = first;
  await place(raj, { businessName: 'Lookalike', purchaseOrder: `PO-${number}` });
  const found = await orders(String(number));
  expect([found[0], found.includes('Lookalike')]).toEqual(['Smith & Jones', true]);
  for (const search of [`#${number}`, `Order #${number}`, `order no. ${number}`, `${number} york`]) {
    expect(await orders(search)).toEqual(['Smith & Jones']);
  }
  await place(raj, { businessName: 'Referenced', purchaseOrder: '#88231' });
  expect([await orders('#88231'), await orders('99999999999999')]).toEqual([['Referenced'], []]);
});

it('the command bar shows a near match only when no list has an exact one', async () => {
  await brewery.sell({ name: 'Smyth' });
  const chat = await newChat(brewery);
  const { text, actions } = await chat.say('open smith');
  expect([text.includes('Jones'), text.includes('Smyth'), actions]).toEqual([true, false, []]);
  expect((await chat.say('find lantren kegs')).text).toContain('[Lantern Pale]');
});

it('finds an unpaid checkout by its buyer, who is not yet a client', async () => {
  await checkOut(await newUser(app, 'Una Newcomer'), [[variant, 1]], { businessName: 'Unpaid' });
  expect([await orders('newcomer', { status: 'pending' }), await orders('newcomer')]).toEqual([['Unpaid'], []]);
});
