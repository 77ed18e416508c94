import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { brewwBrewery, PALE, scriptedServer } from './support.ts';

const app = testApp();

test('the catalogue has a row a beer, without obsolete products or services, and names skipped mixed packs', async () => {
  const { api, teamId, requests } = await brewwBrewery(app);
  const { products, skipped, truncated } = await api.getBrewwCatalog({ teamId });
  expect(products.map(({ productName }) => productName).join()).toBe(
    'Harbour Glow,Lantern Pale,Lumière,Midnight Oil,Pilot Light,Storm Glass,Trial Batch 14,Wick Trimmer',
  );
  expect(products[1]).toMatchObject({ productId: PALE.cans, productCode: 'LAN-24C' });
  expect(products[1].containers.map(Object.values)).toEqual([
    ['401', 'Lantern Pale 24 x 440ml Can', 'can', PALE.cans, 24, 4195, 36],
    ['301', 'Lantern Pale 30L Keg', 'keg', PALE.keg, 1, 9200, 18],
    ['351', 'Lantern Pale 9G Firkin', 'cask', PALE.firkin, 1, 8450, 11],
  ]);
  const formats = Object.fromEntries(
    products.flatMap(({ containers }) => containers).map((format) => [format.productId, format]),
  );
  expect(formats).toMatchObject({
    303: { stock: 21 },
    402: { stock: 0 },
    502: { containerType: 'can', priceMinor: 115 },
    801: { priceMinor: null },
  });
  expect(skipped).toEqual([{ productId: '951', productName: 'Taster Case', productCode: null, reason: 'mixed_pack' }]);
  expect(truncated).toBe(false);
  expect((await requests())[1]).toContain('ordering=id');
});

test('products of the same name on either side of a page break are all read', async () => {
  const { api, teamId, breww } = await brewwBrewery(app, { products: 4, maxPageSize: 2 });
  for (const id of [101, 102, 103, 104]) await breww(`products/${id}`, { name: 'Same' });
  const [{ containers }] = (await api.getBrewwCatalog({ teamId })).products;
  expect(containers.map(({ productId }) => productId)).toEqual(['101', '102', '103', '104']);
});

test('a short catalogue is read afresh each time, through every page however Breww caps them', async () => {
  const { api, teamId, breww } = await brewwBrewery(app, { products: 20, maxPageSize: 7 });
  await api.getBrewwCatalog({ teamId });
  await breww('products/501', { stock: 777 });
  const formats = (await api.getBrewwCatalog({ teamId })).products.flatMap(({ containers }) => containers);
  expect(formats).toHaveLength(20);
  expect(formats.find(({ productId }) => productId === '501').stock).toBe(777);
});

test('the catalogue stops at 10,000 products and says so, and is then reused', async () => {
  const { api, teamId, requests } = await brewwBrewery(app, { products: 10_004 });
  const { products, truncated } = await api.getBrewwCatalog({ teamId });
  expect([products.length, truncated]).toEqual([2500, true]);
  expect((await api.getBrewwCatalog({ teamId })).truncated).toBe(true);
  expect(await requests()).toHaveLength(51);
});

async function scriptedBrewery(reply) {
  const { url, seen } = await scriptedServer((address) =>
    address.pathname === '/business-details/' ? { id: 7, name: 'Bare Object Ales' } : reply(address),
  );
  app.configure({ BREWW_API_URL: url });
  onTestFinished(() => app.configure());
  return { ...(await brewwBrewery(app)), seen };
}

test('the catalogue stops at 200 pages and says so', async () => {
  const { api, teamId, seen } = await scriptedBrewery((url) => {
    const page = Number(url.searchParams.get('page') ?? 1);
    app.advanceClock(2000);
    return { next: `${url.origin}/products/?page=${page + 1}`, results: [{ id: page }] };
  });
  expect((await api.getBrewwCatalog({ teamId })).truncated).toBe(true);
  expect(seen).toHaveLength(201);
});

test('a short catalogue that Breww is slow to give is reused for five minutes', async () => {
  const { api, teamId, seen } = await scriptedBrewery(() => {
    app.advanceClock(MINUTE / 2);
    return { results: [] };
  });
  const { readAt } = await api.getBrewwCatalog({ teamId });
  expect([(await api.getBrewwCatalog({ teamId })).readAt, seen.length]).toEqual([readAt, 2]);
  app.advanceClock(5 * MINUTE);
  await api.getBrewwCatalog({ teamId });
  expect(seen).toHaveLength(3);
});

test('odd values are read tolerantly, and a list that repeats itself is given up', async () => {
  const component = { drink_id: '1', drink_name: 'Odd\u0000 One\n', container_type: '440ml can', container_type_id: 4 };
  const product = {
    id: 1,
    name: 'Odd',
    price: '1.005',
    quantity_in_stock_in_format: '3.9',
    extra: {},
    component_drinks: [component],
  };
  let next = null;
  const { api, teamId } = await scriptedBrewery(() => ({
    next,
    results: [product, { id: 2, component_drinks: null }],
  }));
  expect((await api.getBrewwCatalog({ teamId })).products).toMatchObject([
    { productName: 'Odd One', productCode: null, containers: [{ priceMinor: 101, stock: 3, packSize: 1 }] },
  ]);
  next = '/products/?page=2';
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject({ status: 502 });
});

test('search ignores case and accents, and gives each product and container pair', async () => {
  const { api, teamId } = await brewwBrewery(app);
  const search = (q) => api.searchBrewwProducts({ teamId, q });
  expect(await search('lan-30k')).toEqual({
    results: [
      {
        productId: '101',
        productName: 'Lantern Pale 30L Keg',
        productCode: 'LAN-30K',
        containerId: '301',
        containerName: '30L Keg',
        containerType: 'keg',
      },
    ],
    pagination: { count: 1, next: null, previous: null },
  });
  expect((await search('LUMIERE')).results).toHaveLength(2);
  expect((await search('taster')).results).toHaveLength(1);
  expect((await search('%%')).results).toEqual([]);
  await expect(search(' a ')).rejects.toMatchObject({ status: 400 });
});

test('search pages by 20, with links to our own API', async () => {
  const { api, teamId, token } = await brewwBrewery(app, { products: 28 });
  const { results, pagination } = await api.searchBrewwProducts({ teamId, q: 'gyle' });
  const link = `${app.url}/api/integrations/breww/products?teamId=${teamId}&q=gyle&page=`;
  expect([results.length, pagination]).toEqual([20, { count: 28, next: `${link}2`, previous: null }]);
  const second = await (await fetch(pagination.next, { headers: { Authorization: `Bearer ${token}` } })).json();
  expect([second.results.length, second.pagination]).toEqual([8, { count: 28, next: null, previous: `${link}1` }]);
});

test('searches share one copy, which is never more than five minutes old', async () => {
  const { api, teamId, breww, requests } = await brewwBrewery(app, { products: 4 });
  const found = async () => (await api.searchBrewwProducts({ teamId, q: 'renamed' })).results.length;
  await Promise.all([found(), found(), found()]);
  await breww('products/101', { name: 'Renamed' });
  expect([await found(), (await requests()).length]).toEqual([0, 2]);
  app.advanceClock(5 * MINUTE);
  expect(await found()).toBe(1);
});

test('container types are normalised, and include those that only products name', async () => {
  const { api, teamId, requests } = await brewwBrewery(app);
  const { containers, sourceCount } = await api.listBrewwContainerTypes({ teamId });
  expect(containers[1]).toEqual({
    id: '301',
    name: '30L Keg',
    containerType: 'keg',
    brewwType: 'KEG',
    smallpackSubType: null,
    volumeMl: 30_000,
  });
  expect(
    containers.map((row) => `${row.name}: ${row.containerType} ${row.volumeMl} ${row.smallpackSubType}`).slice(2),
  ).toEqual([
    '330ml Sleek: can 330 1',
    '4.5G Pin: cask 20457 null',
    '440ml Can: can 440 1',
    '500ml Bottle: bottle 500 2',
    '50L Keg: keg 50000 null',
    '9G Firkin: cask 40915 null',
  ]);
  expect(sourceCount).toBe(8);
  expect(await requests()).toEqual(expect.arrayContaining(['container-types/351/', 'container-types/401/']));
});
