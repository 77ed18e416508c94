import { expect, test } from 'vitest';
import { areSimilarNames } from '#lib/breww/import/similar-names.ts';
import { importBrewwBeers } from '#lib/breww/import/run-import.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff } from '#tests/support/people.ts';
import { brewwBrewery, PALE } from './support.ts';

const app = testApp();

const formatsOf = ({ variants }) =>
  variants.map(({ format, priceMinor, stock, sku }) => [format, priceMinor, stock, sku]);

test('an import does what its preview said, and puts the beers in the shop', async () => {
  const { api, teamId, read, importBeers, beers } = await brewwBrewery(app, { onboarded: true });
  await expect(api.previewBrewwImport({ teamId })).rejects.toMatchObject({ status: 409 });
  await read();
  const { preview } = await api.previewBrewwImport({ teamId });
  const counts = { beersAdded: 8, beersMatched: 0, formatsLinked: 18 };
  expect(preview).toMatchObject({
    ...counts,
    containersAdded: ['20L KeyKeg', '330ml Sleek', '50L Keg', '4.5G Pin'],
    noteCount: 1,
  });
  expect(await beers()).toEqual([]);

  expect(await importBeers({ publish: true })).toMatchObject({ ...counts, status: 'succeeded', done: 8, total: 8 });
  const pale = (await beers())[1];
  expect(pale).toMatchObject({ name: 'Lantern Pale', style: 'Pale Ale', targetAbv: 4.2 });
  expect(formatsOf(pale)).toEqual([
    ['30 L keg', 9200, 18, 'LAN-30K'],
    ['9 gallon cask', 8450, 11, 'LAN-9G'],
    ['24 × 440 ml can', 4195, 36, 'LAN-24C'],
  ]);
  const shop = await (await fetch(`${app.url}/api/public/beers?teamId=${teamId}&search=lumiere`)).json();
  expect(shop.results).toMatchObject([{ name: 'Lumière' }]);
  expect((await beers())[6]).toMatchObject({
    name: 'Trial Batch 14',
    showPublic: false,
    variants: [{ archived: true }],
  });
});

test('the preview warns of price books and aliases, and points out a case that is packed at dispatch', async () => {
  const { api, teamId, read } = await brewwBrewery(app, { demo: true });
  await read();
  const previewOf = async (choices) => (await api.previewBrewwImport({ teamId, ...choices })).preview;
  const all = await previewOf({});
  expect(all.warnings.map(({ kind }) => kind)).toEqual(['aliases', 'price_books']);
  expect(all.possibleAliases).toEqual([{ name: 'Ferry Inn House Ale', sameStockAs: 'Wick Trimmer' }]);
  expect(all.notes).toContainEqual({
    productName: 'Pilot Light 24 x 330ml Sleek',
    note: expect.stringContaining('singles would make 20'),
  });
  expect((await previewOf({ only: ['10'] })).possibleAliases).toHaveLength(1);
  expect((await previewOf({ only: [PALE.drinkId] })).possibleAliases).toEqual([]);
});

test('only the chosen beers come, unpublished by default, and importing again duplicates nothing', async () => {
  const { api, teamId, importBeers, beers } = await brewwBrewery(app);
  await importBeers({ only: [PALE.drinkId] });
  const [pale, ...others] = await beers();
  expect([pale.showPublic, others]).toEqual([false, []]);
  await api.updateBeer({ beerId: pale.id, name: 'A new name' });
  expect(await importBeers({ except: ['2'] })).toMatchObject({ beersAdded: 6 });
  await importBeers();
  const before = [await beers(), await api.listContainers({ teamId })];
  expect(await importBeers()).toMatchObject({ status: 'succeeded', beersAdded: 0, formatsLinked: 0 });
  expect([await beers(), await api.listContainers({ teamId })]).toEqual(before);
});

test('a beer of the same name is matched, a like one is offered, and a managed one is neither', async () => {
  const { api, teamId, sell, read, importBeers } = await brewwBrewery(app);
  const same = await sell({ name: 'lantern pale' });
  const like = await sell({ name: 'Harbour Glow NEIPA 6.1%' });
  const managed = await sell({ name: 'Storm Glass', inventoryMode: 'managed', stock: 0 });
  await sell({ name: 'Lumiere' });
  await read();
  const { results } = await api.listBrewwBeers({ teamId });
  expect(results[0]).toMatchObject({ action: 'add', likeBeers: [{ id: like.beerId }] });
  expect(results[1]).toMatchObject({ action: 'match', beer: { id: same.beerId } });
  expect(results[5]).toMatchObject({ name: 'Storm Glass', action: 'add', likeBeers: [] });
  await expect(importBeers({ matches: [{ drinkId: '7', beerId: managed.beerId }] })).rejects.toMatchObject({
    status: 400,
  });

  const matches = [
    { drinkId: '3', beerId: like.beerId },
    { drinkId: '6', beerId: null },
  ];
  expect(await importBeers({ matches })).toMatchObject({ beersMatched: 2, beersAdded: 6 });
  const { beer } = await api.getBeer({ beerId: same.beerId });
  expect(beer.variants).toMatchObject([{ id: same.id, priceMinor: 9200, stock: 18 }, {}, {}]);
});

test.each([
  ['Harbour Glow', 'Harbourglow', true],
  ['Wick Trimmer', 'Wick Trimmer Best Bitter (3.9%)', true],
  ['Harbour Glow', 'Harbour Mist', false],
  ['Pale Ale', 'Lantern Pale Ale', false],
])('%s is like %s: %s', (first, second, expected) => expect(areSimilarNames(first, second)).toBe(expected));

test("another team's beer cannot be matched, nor its runs read", async () => {
  const [{ api, teamId, importBeers }, other] = await Promise.all([brewwBrewery(app), brewwBrewery(app)]);
  const matches = [{ drinkId: '1', beerId: (await other.sell()).beerId }];
  await expect(importBeers({ matches })).rejects.toMatchObject({ status: 400 });
  await expect(api.getBrewwRun({ runId: (await other.sync()).id })).rejects.toMatchObject({ status: 403 });
  const member = await newStaff(app, teamId, 'member');
  await expect(member.api.startBrewwImport({ teamId })).rejects.toMatchObject({ status: 403 });
});

test('an import that crashes part-way carries on where it stopped', async () => {
  const { api, teamId, status } = await brewwBrewery(app, { products: 600 });
  const { run } = await api.startBrewwImport({ teamId });
  await expect(api.startBrewwImport({ teamId })).rejects.toMatchObject({ status: 409 });
  await db().$executeRaw`ALTER TABLE "Beer" ADD CONSTRAINT crash CHECK (name <> 'Gyle 00120')`;
  await expect(importBrewwBeers.run({ runId: run.id })).rejects.toThrow('crash');
  expect(await status()).toMatchObject({ linkedBeers: 100, running: [{ done: 100, total: 150 }] });
  await db().$executeRaw`ALTER TABLE "Beer" DROP CONSTRAINT crash`;
  await app.settle();
  expect((await api.getBrewwRun({ runId: run.id })).run).toMatchObject({
    status: 'succeeded',
    beersAdded: 150,
    formatsLinked: 600,
  });
  expect(await db().beer.count({ where: { teamId } })).toBe(150);
});

test('an import that would pass a limit writes nothing and says why', async () => {
  const { teamId, importBeers, beers } = await brewwBrewery(app);
  const spare = { teamId, containerType: 'can', volumeMl: 150, isReturnable: false };
  await db().container.createMany({
    data: Array.from({ length: 195 }, (_, nth) => ({ ...spare, name: `Spare ${nth}` })),
  });
  expect(await importBeers()).toMatchObject({ status: 'failed', error: 'A team can have at most 200 containers.' });
  expect(await beers()).toEqual([]);
});
