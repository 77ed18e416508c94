import { expect, it } from 'vitest';
import { db, transaction } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();

it('the shop’s total and styles follow beers as they are listed, restyled and archived', async () => {
  const { api, sell } = await newBrewery(app);
  const shop = async () => ({
    total: (await api.listShopBeers({})).total,
    styles: (await api.listShopStyles({})).styles.map(({ name, beerCount }) => `${name} ${beerCount}`),
  });
  const [ipa, lowerCase, mild] = await Promise.all(
    ['IPA', 'ipa', 'Mild', null].map((style, n) => sell({ name: `Beer ${n}`, style })),
  );
  const hidden = await sell({ name: 'Hidden', style: 'Stout', showPublic: false });
  expect(await shop()).toEqual({ total: 4, styles: ['IPA 2', 'Mild 1'] });

  await api.updateBeer({ beerId: ipa.beerId, style: 'Stout' });
  await api.updateBeer({ beerId: hidden.beerId, showPublic: true });
  await api.updateBeer({ beerId: mild.beerId, archived: true });
  await api.updateBeer({ beerId: lowerCase.beerId, name: 'Renamed' });
  expect(await shop()).toEqual({ total: 4, styles: ['ipa 1', 'Stout 2'] });
});

it('counting an order does not wait for another transaction that has counted one', async () => {
  const [{ api, teamId, sell }, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const variant = await sell();
  const place = async () => (await holdBasket(app, buyer, [[variant, 1]])).orders[0].id;
  const [first, second] = [await place(), await place(), await place()];
  const cancel = (client, id) => client.order.update({ where: { id }, data: { status: 'cancelled' } });
  const summary = async () => (await api.getOrderSummary({ teamId })).summary;

  await transaction(async (tx) => {
    await cancel(tx, first);
    await cancel(db(), second);
    expect(await summary()).toMatchObject({ total: 3, review: 2, cancelled: 1 });
  });
  expect(await summary()).toMatchObject({ total: 3, review: 1, cancelled: 2 });
});
