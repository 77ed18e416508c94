import { expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { pruneOldRecords } from '#lib/operating/prune.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser } from '#tests/support/people.ts';
import { importingBrewery } from '#tests/support/spreadsheets.ts';
import { holdBasket, stockOf } from '#tests/support/trade.ts';
import { brewwBrewery } from '#tests/breww/support.ts';

const app = testApp();
const repriced = (text) => text.replace('100.00', '110.00');
const recounted = (text, stock) => text.replace(/\.00,\d+/, `.00,${stock}`);

/** A brewery with five kegs at £100. `moveTo` changes their stock as a sale or a batch would. */
async function fiveKegs(settings) {
  const brewery = await importingBrewery(app, settings);
  const variant = await brewery.sell({ name: 'Heron', stock: 5 });
  const moveTo = (stock) => db().variant.update({ where: { id: variant.id }, data: { stock } });
  return { ...brewery, variant, moveTo, stock: async () => (await stockOf(variant)).stock };
}

it('does not put dispatched beer back on sale when only a price was changed', async () => {
  const { api, variant, download, send, stored } = await fiveKegs({});
  const { text } = await download();
  const [{ id: orderId }] = (await holdBasket(app, await newUser(app), [[variant, 5]])).orders;
  await api.acceptOrder({ orderId });
  await api.dispatchOrder({ orderId, status: 'dispatched' });

  const preview = await send(repriced(text), { dryRun: true });
  expect(preview.changes[0].fields.map(({ column }) => column)).toEqual(['price']);
  expect(preview.keptStock).toEqual([{ row: 2, name: 'Heron', format: '30 L keg', inFile: 5, stock: 0 }]);
  expect(preview.notes.join()).toContain('stock has moved');
  await send(repriced(text));
  expect(await stored()).toEqual(['Heron,,,30 L keg,1,110.00,0,']);
});

it.each([true, false])('knows the figure of each of several exports (file keeps its name: %s)', async (keepsName) => {
  const { download, send, moveTo, stock } = await fiveKegs();
  const files = [await download()];
  await moveTo(3);
  files.push(await download());
  await moveTo(9);
  for (const { text, name } of files) await send(repriced(text), keepsName ? { name } : {});
  expect(await stock()).toBe(9);
});

it.each([true, false])('takes a changed figure once (file keeps its name: %s)', async (keepsName) => {
  const { download, send, moveTo, stock } = await fiveKegs();
  const { text, name } = await download();
  const options = keepsName ? { name } : {};
  await send(recounted(text, 8), options);
  expect(await stock()).toBe(8);
  await moveTo(6);
  expect(await send(recounted(text, 8), options)).toMatchObject({ updated: 0, unchanged: 1, kept: 1 });
  await send(text, options);
  expect(await stock()).toBe(6);
});

it("tells by the file's name that a figure from an earlier export was typed on purpose", async () => {
  const { download, send, moveTo, stock } = await fiveKegs();
  await download();
  await moveTo(0);
  const { text, name } = await download();
  expect(await send(recounted(text, 5))).toMatchObject({ kept: 1 });
  await send(recounted(text, 5), { name: name.replace('.csv', ' (1).csv') });
  expect(await stock()).toBe(5);
});

it('lets a program export, count and import again and again', async () => {
  const { exported, send, stock } = await fiveKegs();
  for (const count of [8, 5, 8, 2, 5]) {
    await send(recounted(await exported(), count));
    expect(await stock()).toBe(count);
  }
});

it("keeps newer stock when a brewery's own list comes back with the same figure", async () => {
  const { download, send, moveTo, stock } = await fiveKegs();
  const list = (price, count) => `Product,Size,Trade price,Qty\nHeron,keg,${price},${count}`;
  await download();
  await send(list(100, 12));
  await moveTo(4);
  expect(await send(list(105, 12))).toMatchObject({ updated: 1, kept: 1 });
  await send(list(105, 5));
  expect(await stock()).toBe(5);
});

it('takes the figure from a stock count, or when told to', async () => {
  const { exported, send, moveTo, stock } = await fiveKegs();
  const text = await exported();
  await moveTo(0);
  await send('name,container,stock\nHeron,keg,5');
  expect(await stock()).toBe(5);
  await moveTo(0);
  expect(await send(text, { overwriteStock: true })).toMatchObject({ updated: 1, kept: 0 });
  expect(await stock()).toBe(5);
});

it('reprices a beer whose batches have moved its stock since the export, and never overwrites that', async () => {
  const { variant, exported, send, moveTo, stored } = await fiveKegs();
  await db().beer.update({ where: { id: variant.beerId }, data: { inventoryMode: 'managed' } });
  const text = await exported();
  await moveTo(2);
  expect(await send(repriced(text), { overwriteStock: true })).toMatchObject({ updated: 1, kept: 1 });
  expect(await stored()).toEqual(['Heron,,,30 L keg,1,110.00,2,']);
  await expect(send(recounted(text, 7))).rejects.toThrow('from batches');
});

it('keeps stock that Breww has moved, and warns that a typed figure will not last', async () => {
  const { api, teamId, importBeers } = await brewwBrewery(app);
  await importBeers({ only: ['1'] });
  const text = await (await api.exportBeers({ teamId })).text();
  const preview = (content) => api.importBeers({ teamId, dryRun: true, file: new File([content], 'beers.csv') });
  await db().variant.updateMany({ where: { beer: { teamId } }, data: { stock: 777 } });
  expect(await preview(text)).toMatchObject({ updated: 0 });
  expect((await preview(text.replace(/(\.\d\d),\d+/, '$1,888'))).notes.join()).toContain('Breww');
});

it('forgets a figure a year after a file last held it', async () => {
  const { variant, exported } = await fiveKegs();
  await exported();
  for (const [days, count] of [
    [365, 1],
    [2, 0],
  ]) {
    app.advanceClock(days * DAY);
    await pruneOldRecords.run({});
    expect(await db().stockFigure.count({ where: { variantId: variant.id } })).toBe(count);
  }
});
