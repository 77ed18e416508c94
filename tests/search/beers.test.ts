import { beforeAll, describe, expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';

const app = testApp();
const names = ({ results }) => results.map(({ name }) => name);
const inShop = async (search, query = {}) => names(await app.client().listShopBeers({ search, ...query }));
const forStaff = async (search, { api, teamId } = fell) => names(await api.listBeers({ teamId, search }));
const breweries = async (search) => names(await app.client().listBreweries({ search }));
let fell, quay;

beforeAll(async () => {
  fell = await newBrewery(app, { name: 'Fell Foot', city: 'Ulverston' });
  quay = await newBrewery(app, { name: 'Smith & Jones', city: 'Stoke-on-Trent' });
  const { id: variantId } = await fell.sell({ name: 'Lantern Pale', containerType: 'cask' });
  await fell.api.updateVariant({ variantId, sku: 'LP-9G' });
  await fell.sell({ name: 'Harbour', style: 'Pale ale' });
  await fell.sell({ name: 'Night Shift', style: 'Stout', tastingNotes: 'Cherry, peach and berries' });
  await fell.sell({ name: 'Tom’s Mild', containerType: 'bottle' });
  await fell.sell({ name: 'Wild Co-op', style: 'IPA', containerType: 'can' });
  await fell.sell({ name: 'Weißbier Ørsted', tastingNotes: 'Dry-hopped' });
  for (const name of ['Ταβέρνας', '金龍啤酒', 'Жигулёвское']) await fell.sell({ name });
  await quay.sell({ name: 'Anchor', containerType: 'bottle' });
  await quay.sell({ name: 'Moonraker', showPublic: false });
});

describe.each([
  ['the shop', inShop],
  ['a brewery’s own list', forStaff],
])('%s', (_, find) => {
  it.each([
    ['stout', ['Night Shift']],
    ['stouts', ['Night Shift']],
    ['cherries peaches berry', ['Night Shift']],
    ['IPAs', ['Wild Co-op']],
    ['pale cask', ['Lantern Pale']],
    ['casks, pales', ['Lantern Pale']],
    ['pale-cask', ['Lantern Pale']],
    ['pale 30l', ['Harbour']],
    ['"lantern pale"', ['Lantern Pale']],
    ['“Pale” – Lantern', ['Lantern Pale']],
    ['the lantern', ['Lantern Pale']],
    ['lant', ['Lantern Pale']],
    ["tom's", ['Tom’s Mild']],
    ['toms', ['Tom’s Mild']],
    ['coop', ['Wild Co-op']],
    ['co op', ['Wild Co-op']],
    ['I.P.A.', ['Wild Co-op']],
    ['dryhopped', ['Weißbier Ørsted']],
    ['WEISSBIER orsted', ['Weißbier Ørsted']],
    ['ΤΑΒΕΡΝΑΣ', ['Ταβέρνας']],
    ['金龍', ['金龍啤酒']],
    ['жигулевское', ['Жигулёвское']],
    ['lantren pale', ['Lantern Pale']],
    ['lanern', ['Lantern Pale']],
    ['kantern', ['Lantern Pale']],
    ['plae caskk', ['Lantern Pale']],
    ['stuots', ['Night Shift']],
    ['weisbeir', ['Weißbier Ørsted']],
    ['жигулевксое', ['Жигулёвское']],
    ['mild', ['Tom’s Mild']],
    ['wild', ['Wild Co-op']],
    ['gild', ['Tom’s Mild', 'Wild Co-op']],
    ['ipo', []],
    ['lantern stout', []],
    ['l%n', []],
    ['p_le', []],
    ['?!', []],
    ["'; DROP TABLE \\", []],
  ])('finds %s', async (search, expected) => expect(await find(search)).toEqual(expected));
});

it('a filter that hides the exact match brings out no near one', async () => {
  expect(await inShop('mild', { format: 'can' })).toEqual([]);
});

it('staff find a beer by its SKU, and buyers do not', async () => {
  for (const sku of ['LP-9G', 'lp9g', 'lp 9g']) expect(await forStaff(sku)).toEqual(['Lantern Pale']);
  expect([await forStaff('LP-8G'), await inShop('LP-9G')]).toEqual([[], []]);
});

it('a typo finds neither a draft nor another brewery’s beer', async () => {
  expect([await inShop('moonrakr'), await forStaff('moonrakr')]).toEqual([[], []]);
  expect(await forStaff('moonrakr', quay)).toEqual(['Moonraker']);
});

it.each(['smith and jones', 'Jones & Smith', 'smith&jones', 'smiht jones', 'stoke on trent', 'Stoke-on-Trent'])(
  '%s finds the brewery and its beer',
  async (search) => expect([await breweries(search), await inShop(search)]).toEqual([['Smith & Jones'], ['Anchor']]),
);

it('follows a change to a brewery, its town, a beer, a container or a format', async () => {
  const { api, teamId, sell } = await newBrewery(app, { name: 'Oldgate', city: 'Kendal' });
  const { id: variantId, beerId, containerId } = await sell({ name: 'Before', containerType: 'cask' });
  await api.updateSettings({ teamId, name: 'Riverside', city: 'Penrith' });
  await api.updateBeer({ beerId, name: 'Afterwards' });
  await api.updateContainer({ containerId, name: 'Firkin' });
  expect(await inShop('riverside penrith afterwards firkin cask')).toEqual(['Afterwards']);
  expect(await breweries('penrith')).toEqual(['Riverside']);
  for (const old of ['oldgate', 'kendal', 'before', 'afterwards gallon']) expect(await inShop(old)).toEqual([]);
  await api.updateVariant({ variantId, archived: true });
  expect(await inShop('firkin')).toEqual([]);
});
