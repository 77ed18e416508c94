import { beforeAll, expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';

const app = testApp();

beforeAll(async () => {
  const fell = await newBrewery(app, { name: 'Fell Foot' });
  const quay = await newBrewery(app, { name: 'Quay' });
  const unopened = await newBrewery(app, { name: 'Unopened', onboarded: false });
  await fell.sell({ name: 'Bière', style: 'Saison', targetAbv: 6.5, tastingNotes: 'Pepper and hay' });
  await fell.sell({ name: '100% Mild', style: 'Mild', targetAbv: 3.2, containerType: 'cask', stock: 0 });
  await quay.sell({ name: 'Snake_Case', style: 'saison', targetAbv: 5, containerType: 'can' });
  await quay.sell({ name: 'Sailor’s' });
  await unopened.sell({ name: 'Bière Unsold', style: 'Gose' });
  await quay.sell({ name: 'Bière Secret', style: 'Stout', showPublic: false });
});

it.each([
  [{}, ['100% Mild', 'Bière', 'Sailor’s', 'Snake_Case']],
  [{ search: 'BIERE' }, ['Bière']],
  [{ search: "sailor's" }, ['Sailor’s']],
  [{ search: '%' }, ['100% Mild']],
  [{ search: '_' }, ['Snake_Case']],
  [{ search: '\\' }, []],
  [{ search: 'fell pepper' }, ['Bière']],
  [{ style: 'SAISON' }, ['Bière', 'Snake_Case']],
  [{ style: '%' }, []],
  [{ minAbv: 3.2, maxAbv: 5 }, ['100% Mild', 'Snake_Case']],
  [{ format: 'cask' }, ['100% Mild']],
  [{ brewery: 'fell-foot', inStock: true }, ['Bière']],
  [{ sort: 'targetAbv', direction: 'desc' }, ['Bière', 'Snake_Case', '100% Mild', 'Sailor’s']],
])('finds %j', async (query, expected) => {
  expect((await app.client().listShopBeers(query)).results.map(({ name }) => name)).toEqual(expected);
});

it('shows only breweries that can be ordered from, and the styles of their published beers', async () => {
  expect((await app.client().listBreweries({})).results.map(({ name }) => name)).toEqual(['Fell Foot', 'Quay']);
  const { styles } = await app.client().listShopStyles({});
  expect(styles.map(({ name, beerCount }) => [name.toLowerCase(), beerCount])).toEqual([
    ['mild', 1],
    ['saison', 2],
  ]);
});

it("keeps a brewery's own figures out of the shop", async () => {
  const listing = JSON.stringify(await app.client().listShopBeers({}));
  expect(listing).not.toMatch(/"(stock|committed|sku|stripeAccountId|contactEmail)"/);
});
