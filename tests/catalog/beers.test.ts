import { beforeEach, describe, expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';

const app = testApp();

let brewery, api, teamId;
beforeEach(async () => {
  brewery = await newBrewery(app, { onboarded: false });
  ({ api, teamId } = brewery);
});

const inShop = (beerId) => outcomeOf(app.client().getShopBeer({ beerId }));
const names = async (query) => (await api.listBeers({ teamId, ...query })).results.map(({ name }) => name);

describe('containers', () => {
  const pin = { name: 'Pin', containerType: 'cask', volumeMl: 20_457 };

  it('have names that are unique within a team', async () => {
    const { container } = await api.createContainer({ teamId, ...pin });
    expect(container.isReturnable).toBe(true);
    expect(await outcomeOf(api.createContainer({ teamId, ...pin }))).toBe(409);
    expect(await outcomeOf(api.updateContainer({ containerId: container.id, name: '30 L keg' }))).toBe(409);
  });

  it('can be deleted only while no beer uses them', async () => {
    const { container } = await api.createContainer({ teamId, ...pin });
    const { containerId } = await brewery.sell();
    expect(await outcomeOf(api.deleteContainer({ containerId }))).toBe(409);
    await api.deleteContainer({ containerId: container.id });
    expect((await api.listContainers({ teamId })).total).toBe(4);
  });
});

describe('a beer', () => {
  it('starts as a draft, and is in the shop only between publishing and archiving', async () => {
    const beerId = (await api.createBeer({ teamId, name: 'Wick' })).beer.id;
    expect(await inShop(beerId)).toBe(404);
    await api.updateBeer({ beerId, showPublic: true });
    expect(await inShop(beerId)).toBe('ok');
    await api.updateBeer({ beerId, archived: true });
    expect([await inShop(beerId), await names({}), await names({ status: 'archived' })]).toEqual([404, [], ['Wick']]);
    expect(await outcomeOf(api.updateBeer({ beerId, showPublic: true }))).toBe(409);
    expect((await api.updateBeer({ beerId, archived: false })).beer).toMatchObject({ showPublic: false });
  });

  it('keeps what an edit leaves out, and is found by its new name', async () => {
    const facts = { style: 'Porter', targetAbv: 4.85, allergens: ['gluten'], showPublic: true };
    const beerId = (await api.createBeer({ teamId, name: 'Wick', ...facts })).beer.id;
    expect((await api.updateBeer({ beerId, name: 'Tallow' })).beer).toMatchObject(facts);
    expect([await names({ search: 'tallow porter' }), await names({ search: 'wick' })]).toEqual([['Tallow'], []]);
  });

  it('is listed by name without regard to case or accents, a page at a time', async () => {
    for (const name of ['zest', 'Éclair', 'amber', 'Fell']) await api.createBeer({ teamId, name });
    expect(await names({})).toEqual(['amber', 'Éclair', 'Fell', 'zest']);
    expect(await api.listBeers({ teamId, page: 2, pageSize: 3 })).toMatchObject({
      total: 4,
      pages: 2,
      results: [{ name: 'zest' }],
    });
    expect(await outcomeOf(api.listBeers({ teamId, pageSize: 201 }))).toBe(400);
  });
});

describe('a variant', () => {
  it('is one container and pack size of a beer', async () => {
    const { beerId, containerId } = await brewery.sell({ containerType: 'can', packSize: 24 });
    const add = (packSize) => api.createVariant({ beerId, containerId, packSize, priceMinor: 2400, stock: 7 });
    expect(await outcomeOf(add(24))).toBe(409);
    expect((await add(12)).variant).toMatchObject({ format: '12 × 440 ml can', available: 7 });
  });

  it("refuses another team's container, and prices or stock that are negative, fractional or huge", async () => {
    const variantId = (await brewery.sell()).id;
    const containerId = (await newBrewery(app, { onboarded: false })).containers[0].id;
    for (const change of [
      { containerId },
      { priceMinor: -1 },
      { priceMinor: 1.5 },
      { stock: -1 },
      { stock: 2 ** 31 },
    ]) {
      const issues = [{ path: Object.keys(change)[0] }];
      expect(await refusalOf(api.updateVariant({ variantId, ...change }))).toMatchObject({ status: 400, issues });
    }
  });

  it('takes only one of two counts made from the same stock', async () => {
    const { id: variantId } = await brewery.sell({ stock: 10 });
    const counts = [7, 8].map((stock) => api.updateVariant({ variantId, stock, expectedStock: 10 }));
    const refusals = (await Promise.allSettled(counts)).flatMap(({ reason }) => reason ?? []);
    expect(refusals).toMatchObject([{ status: 409, message: expect.stringMatching(/from 10 to [78]\./) }]);
  });

  it('leaves the shop when it is archived', async () => {
    const { id: variantId, beerId } = await brewery.sell();
    await api.updateVariant({ variantId, archived: true });
    expect((await app.client().getShopBeer({ beerId })).beer.variants).toEqual([]);
  });
});
