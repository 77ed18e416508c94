import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { markBeersOnSale } from '#lib/catalog/on-sale.ts';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { refusalOf } from '#tests/support/refusal.ts';
import { importingBrewery } from '#tests/support/spreadsheets.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

const listed = async ({ teamId }, query) =>
  (await app.client().listShopBeers({ teamId, ...query })).results.map(({ name }) => name);
const containerOf = async ({ api, teamId }, type) =>
  (await api.listContainers({ teamId })).results.find(({ containerType }) => containerType === type);

const LIST = `Beer,ABV,Vegan?,GF,Unfined,Coupler,Firkin,30L keg,20L keg
Amber,3.8%,no,N,fined,,£80,,
Bright,4.5%,Yes,✓,,S-type,£85,£110,
Cloudy,6%,VG,,TRUE,Key Keg,,,£95`;

describe('a brewery that has imported its list', () => {
  let brewery, result;
  beforeAll(async () => {
    brewery = await importingBrewery(app, {});
    result = await brewery.send(LIST);
    await brewery.api.publishBeers({ teamId: brewery.teamId, beerIds: result.newBeerIds });
  });

  it.each([
    [{ vegan: true }, ['Bright', 'Cloudy']],
    [{ vegan: false }, ['Amber', 'Bright', 'Cloudy']],
    [{ glutenFree: true }, ['Bright']],
    [{ unfined: true }, ['Cloudy']],
    [{ coupler: 'sankey' }, ['Bright']],
    [{ coupler: 'keykeg', vegan: true }, ['Cloudy']],
    [{ coupler: 'sankey', format: 'cask' }, []],
    [{ minAbv: 3.8, maxAbv: 4.5 }, ['Amber', 'Bright']],
  ])('is filtered by %j', async (query, names) => {
    expect(await listed(brewery, query)).toEqual(names);
  });

  it('is told what its coupler and its gluten-free beer mean', () => {
    expect(result.notes.join('\n')).toMatch(/30 L keg will show the coupler Sankey[^]*still declare gluten.*: 3\./);
  });

  it('exports the details only when asked, and that file imports unchanged', async () => {
    const { api, teamId } = brewery;
    expect(await brewery.exported()).toMatch(/name,style,abv,container,pack size,price,stock,sku\r\n/);
    const text = await (await api.exportBeers({ teamId, details: true })).text();
    expect(text).toContain('stock,sku,vegan,gluten free,unfined,coupler\r\n');
    expect(text).toContain('Bright,,4.5,30 L keg,1,110.00,0,,yes,yes,no,Sankey (S)\r\n');
    expect(await brewery.send(text)).toMatchObject({ created: 0, updated: 0, unchanged: 4 });
  });

  it.each([
    ['Amber,firkin,x,', /“x” is not clear/],
    ['Bright,30L keg,,Hoover', /not a coupler/],
    ['Bright,30L keg,yes,\nBright,firkin,no,', /“no” disagrees with “yes” in row 2/],
    ['Bright,30L keg,,G\nAmber,30L keg,,KeyKeg', /row 2 says that your “30 L keg” is G-type, not KeyKeg/],
  ])('refuses the rows %j', async (rows, message) => {
    const { issues } = await refusalOf(brewery.send(`name,container,vegan,coupler\n${rows}`));
    expect(issues.map((issue) => issue.message).join()).toMatch(message);
  });
});

it('never lets a vegan beer contain something from an animal', async () => {
  const { api, teamId, send, sell } = await importingBrewery(app);
  const { beerId } = await sell({ name: 'Bitter' });
  const refusedAt = async (request) => (await refusalOf(request)).issues[0].path;
  expect(await refusedAt(api.createBeer({ teamId, name: 'Milk', isVegan: true, allergens: ['milk'] }))).toBe('isVegan');
  await api.updateBeer({ beerId, isVegan: true });
  expect(await refusedAt(api.updateBeer({ beerId, allergens: ['fish'] }))).toBe('isVegan');
  await api.updateBeer({ beerId, isVegan: false, allergens: ['fish'] });
  expect(await refusedAt(send('name,container,vegan\nBitter,30L keg,yes'))).toBe('rows.2.vegan');
  await expect(db().beer.update({ where: { id: beerId }, data: { isVegan: true } })).rejects.toThrow(/Beer_vegan/);
});

it('gives a coupler only to a keg', async () => {
  const brewery = await importingBrewery(app);
  const [keg, cask] = [await containerOf(brewery, 'keg'), await containerOf(brewery, 'cask')];
  const edit = async ({ id }, changes) =>
    (await brewery.api.updateContainer({ containerId: id, ...changes })).container;
  expect(await refusalOf(edit(cask, { coupler: 'sankey' }))).toMatchObject({ status: 400 });
  await edit(keg, { coupler: 'u_type' });
  expect(await edit(keg, { name: 'Steel keg' })).toMatchObject({ coupler: 'u_type' });
  expect(await edit(keg, { containerType: 'cask' })).toMatchObject({ coupler: null });
});

it('counts a beer as new from when it is first published with stock, and only once', async () => {
  const brewery = await importingBrewery(app, {});
  const { api, sell } = brewery;
  const draft = await sell({ name: 'Draft', stock: 0 });
  await api.updateBeer({ beerId: draft.beerId, showPublic: false });
  await api.updateVariant({ variantId: draft.id, stock: 5 });
  const awaited = await sell({ name: 'Awaited', stock: 0 });
  const regular = await sell({ name: 'Regular' });
  expect(await listed(brewery, { newThisWeek: true })).toEqual(['Regular']);

  setClockOffset(8 * DAY);
  for (const showPublic of [false, true]) await api.updateBeer({ beerId: regular.beerId, showPublic });
  await api.updateBeer({ beerId: draft.beerId, showPublic: true });
  expect(await listed(brewery, { newThisWeek: true })).toEqual(['Draft']);

  setClockOffset(9 * DAY);
  await db().variant.update({ where: { id: awaited.id }, data: { stock: 3 } });
  await markBeersOnSale.run({});
  const { results } = await app.client().listShopBeers({ teamId: brewery.teamId, sort: 'onSaleAt', direction: 'desc' });
  expect(results.map(({ name, isNew }) => [name, isNew])).toEqual([
    ['Awaited', true],
    ['Draft', true],
    ['Regular', false],
  ]);
});
