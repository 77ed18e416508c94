import { expect, test } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newUser } from '#tests/support/people.ts';
import { checkOut, holdBasket, stockOf } from '#tests/support/trade.ts';
import { brewwBrewery, PILOT } from './support.ts';

const app = testApp();

/** Sells Pilot Light as single cans and as a case of 24. Breww has `cans` singles, no packed cases and no orders. */
async function sellingCans(cans, { packFromSingles = true } = {}) {
  const brewery = await brewwBrewery(app, { demo: true, onboarded: true });
  const { api, breww, beers, sync } = brewery;
  await breww('orders/2', { status: 'cancelled' });
  await breww(`products/${PILOT.singles}`, { stock: cans, price: 10 });
  await breww(`products/${PILOT.cases}`, { price: 200 });
  await brewery.importBeers({ only: [PILOT.drinkId], publish: true });
  const [beer] = await beers();
  const ofSize = (size) => beer.variants.find(({ sku }) => sku === size);
  const [single, pack] = [ofSize('PIL-330'), ofSize('PIL-24S')];
  if (packFromSingles) await api.updateBrewwVariant({ variantId: pack.id, packFromSingles });
  async function available(variants = [pack, single]) {
    const [{ variants: all }] = await beers();
    return variants.map(({ id }) => all.find((variant) => variant.id === id).available);
  }
  async function offered(variants) {
    expect(await sync()).toMatchObject({ status: 'succeeded' });
    return available(variants);
  }
  return { ...brewery, beer, single, pack, available, offered };
}

test('cases are sold from singles only when asked, and each can is offered in one format', async () => {
  const { api, breww, pack, single, offered } = await sellingCans(100, { packFromSingles: false });
  expect(await offered()).toEqual([0, 100]);
  await api.updateBrewwVariant({ variantId: pack.id, packFromSingles: true });
  expect(await offered()).toEqual([2, 52]);
  await breww(`products/${PILOT.cases}`, { stock: 3 });
  expect(await offered()).toEqual([5, 52]);
  await api.updateVariant({ variantId: single.id, archived: true });
  expect(await offered()).toEqual([7, 0]);
  const notACase = api.updateBrewwVariant({ variantId: single.id, packFromSingles: true });
  await expect(notACase).rejects.toMatchObject({ status: 400 });
});

test('buyers who order at once, during a sync, get no more cans than Breww has', async () => {
  const { pack, single, offered, sync } = await sellingCans(72);
  expect(await offered()).toEqual([2, 24]);
  const wishes = [
    [pack, 2],
    [single, 24],
    [pack, 1],
    [single, 20],
    [pack, 1],
  ];
  const buyers = await Promise.all(wishes.map(() => newUser(app)));
  await Promise.allSettled([sync(), ...buyers.map((buyer, nth) => checkOut(buyer, [wishes[nth]]))]);
  const [cases, cans] = await offered();
  const ordered = (await stockOf(pack)).committed * 24 + (await stockOf(single)).committed;
  expect(ordered).toBeGreaterThanOrEqual(44);
  expect(ordered + cases * 24 + cans).toBe(72);
});

test('cases on order keep their cans, even once packing from singles is turned off', async () => {
  const { api, pack, offered } = await sellingCans(100);
  await offered();
  await holdBasket(app, await newUser(app), [[pack, 2]]);
  expect(await offered()).toEqual([1, 28]);
  await api.updateBrewwVariant({ variantId: pack.id, packFromSingles: false });
  expect([await offered(), await stockOf(pack)]).toEqual([[0, 52], { stock: 2, committed: 2 }]);
});

test('cases promised in Breww use up singles, and ours that are keyed in there use them once', async () => {
  const { breww, pack, offered } = await sellingCans(148);
  await breww('orders', { lines: [{ product: PILOT.cases, quantity: 2 }], customer: 'Elsewhere' });
  expect(await offered()).toEqual([2, 52]);
  await holdBasket(app, await newUser(app), [[pack, 2]]);
  const keyed = await breww('orders', { lines: [{ product: PILOT.cases, quantity: 2 }] });
  expect(await offered()).toEqual([1, 28]);
  await breww(`orders/${keyed.id}`, { action: 'dispatch' });
  expect(await offered()).toEqual([1, 28]);
});

test('what is held back in one format is not offered in the other', async () => {
  const { api, pack, single, offered } = await sellingCans(100);
  await api.updateBrewwVariant({ variantId: pack.id, holdBack: 2 });
  await api.updateBrewwVariant({ variantId: single.id, holdBack: 10 });
  expect(await offered()).toEqual([1, 18]);
});

test('a pack that Breww has no product for can be made from its singles too', async () => {
  const { api, beer, pack, single, offered } = await sellingCans(144);
  const fields = { beerId: beer.id, containerId: single.container.id, packSize: 6, priceMinor: 6000 };
  const { variant: sixPack } = await api.createVariant(fields);
  await api.linkBrewwVariant({ variantId: sixPack.id, productId: PILOT.singles });
  expect(await offered([pack, sixPack, single])).toEqual([2, 8, 48]);
});

test('a case that stops syncing gives its cans back', async () => {
  const { api, pack, offered } = await sellingCans(100);
  await offered();
  await api.unlinkBrewwVariant({ variantId: pack.id });
  expect(await offered()).toEqual([0, 100]);
});

test('importing the singles later takes their cans from the cases at once', async () => {
  const { api, single, available, offered, importBeers } = await sellingCans(100);
  await api.unlinkBrewwVariant({ variantId: single.id });
  expect((await offered())[0]).toBe(4);
  await importBeers({ only: [PILOT.drinkId] });
  expect(await available()).toEqual([2, 52]);
});
