import { expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { heldOrder, holdBasket } from '#tests/support/trade.ts';

const app = testApp();
const namesOf = (records) => records.map(({ name }) => name);

it('gives a buyer what they order most, at their own price, and their whole last checkout', async () => {
  const [one, other, buyer] = await Promise.all([newBrewery(app), newBrewery(app, { name: 'Other' }), newUser(app)]);
  expect(await buyer.api.getUsuals({})).toEqual({ beers: [], quantities: [], lastOrder: null, newBeers: [] });
  const [pale, mild, gone] = [await one.sell(), await other.sell({ name: 'Mild' }), await one.sell({ name: 'Gone' })];
  const containerId = one.containers.find(({ containerType }) => containerType === 'cask').id;
  await one.api.createVariant({ beerId: pale.beerId, containerId, priceMinor: 9000, stock: 5 });
  const [first] = (
    await holdBasket(app, buyer, [
      [gone, 1],
      [pale, 2],
    ])
  ).orders;
  const { orders } = await holdBasket(app, buyer, [
    [mild, 1],
    [pale, 2],
  ]);
  const [withdrawn] = (await holdBasket(app, buyer, [[mild, 5]])).orders;
  await buyer.api.withdrawOrder({ orderId: withdrawn.id });
  await one.api.updateBeer({ beerId: gone.beerId, showPublic: false });
  const { priceList } = await one.api.createPriceList({ teamId: one.teamId, name: 'Regulars', discountBps: 1000 });
  await db().client.update({ where: { id: first.clientId }, data: { priceListId: priceList.id } });

  const usuals = await buyer.api.getUsuals({});
  expect(usuals.beers).toMatchObject([
    { name: 'Test Pale', variants: [{ id: pale.id, priceMinor: 9000, listPriceMinor: 10_000 }] },
    { name: 'Mild' },
  ]);
  expect(usuals.quantities).toContainEqual({ variantId: pale.id, quantity: 2 });
  expect(usuals.lastOrder.orderIds.toSorted()).toEqual(orders.map(({ id }) => id).toSorted());
});

it('shows what is new and in stock from breweries that are followed, until they are not', async () => {
  const [followed, ignored, buyer] = await Promise.all([newBrewery(app), newBrewery(app), newUser(app)]);
  await followed.sell({ name: 'Old' });
  app.advanceClock(29 * DAY);
  await followed.sell({ name: 'Fresh' });
  await followed.sell({ name: 'Sold out', stock: 0 });
  await followed.sell({ name: 'Draft', showPublic: false });
  await ignored.sell({ name: 'Elsewhere' });
  const { slug } = followed.team;

  await Promise.all([buyer.api.followBrewery({ slug }), buyer.api.followBrewery({ slug })]);
  expect((await buyer.api.listFollows({})).teams).toMatchObject([{ slug }]);
  expect((await ignored.api.listFollows({})).teams).toEqual([]);
  expect(namesOf((await buyer.api.getUsuals({})).newBeers)).toEqual(['Fresh']);
  await buyer.api.unfollowBrewery({ slug });
  expect((await buyer.api.getUsuals({})).newBeers).toEqual([]);
  await expect(buyer.api.followBrewery({ slug: 'no-such' })).rejects.toMatchObject({ status: 404 });
  app.advanceClock(-29 * DAY);
});

it('names the colleague who withdrew an order, and says "you" only to them', async () => {
  const { brewery, buyer, order, orderId } = await heldOrder(app);
  const colleague = await newUser(app, 'Sam Cellar');
  await joinClient(brewery, order.clientId, colleague);
  expect((await colleague.api.getUsuals({})).lastOrder.orderIds).toEqual([orderId]);
  await colleague.api.withdrawOrder({ orderId });

  const lastEntryFor = async ({ api }) =>
    (await api.getPurchase({ orderId })).order.timeline.find(({ type }) => type === 'cancelled');
  expect(await lastEntryFor(colleague)).toMatchObject({ message: 'Cancelled. You withdrew it.', actorName: null });
  expect(await lastEntryFor(buyer)).toMatchObject({ message: 'Cancelled. Sam Cellar withdrew it.' });
  const [mail] = (await app.client().listOutbox({ search: `${buyer.email} cancelled` })).results;
  expect(mail.paragraphs).toContain('Sam Cellar withdrew this order.');
});
