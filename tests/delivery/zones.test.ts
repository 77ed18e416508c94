import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newGroup } from '#tests/support/groups.ts';
import { textOf } from '#tests/support/pdf.ts';
import { DELIVERY, newBrewery, newGuest, newUser } from '#tests/support/people.ts';
import { checkOut, holdBasket, stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
const moveTo = (time) => setClockOffset(Date.parse(time) - Date.now());
// It is a Monday, in summer time.
beforeEach(() => moveTo('2025-06-02T09:00:00Z'));
afterAll(() => setClockOffset(0));

const to = (postcode) => ({ deliveryAddress: { ...DELIVERY.deliveryAddress, postcode } });
const OWN_TERMS = { deliveryMinor: 1500, minimumOrderMinor: 5000, freeDeliveryFromMinor: 20_000 };
const ZONES = [
  { name: 'Town', postcodeAreas: ['LA1'], deliveryDays: [2, 4], deliveryMinor: 500 },
  { name: 'County', postcodeAreas: ['LA', 'E1'], deliveryDays: [5], cutOffDaysBefore: 2, minimumOrderMinor: 15_000 },
  { name: 'Pallet', postcodeAreas: ['EH'], deliveryMinor: 6000, alwaysCharged: true },
];

/** A brewery with those zones and a keg at £100, and a buyer. */
async function zoned(settings = {}) {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const { api, teamId } = brewery;
  await api.updateSettings({ teamId, ...OWN_TERMS, ...settings });
  const zones = [];
  for (const zone of ZONES) zones.push((await api.createDeliveryZone({ teamId, ...zone })).zone);
  const variant = await brewery.sell();
  const order = async (details = {}, quantity = 1) => (await checkOut(buyer, [[variant, quantity]], details)).orders[0];
  const hold = async (details = {}) => (await holdBasket(app, buyer, [[variant, 1]], details)).orders[0];
  return { ...brewery, buyer, zones, variant, order, hold, on: (date) => ({ deliveryDates: [{ teamId, date }] }) };
}

const refused = (message) => ({ status: 409, message: expect.stringContaining(message) });

describe('a brewery’s zones', () => {
  it('are tidied, edited and deleted, and each change is in the audit log', async () => {
    const { api, teamId, zones, order } = await zoned();
    const zoneId = zones[2].id;
    const { zone } = await api.updateDeliveryZone({
      zoneId,
      postcodeAreas: ['ze', ' eh1', 'ZE'],
      freeDeliveryFromMinor: 90_000,
    });
    expect(zone).toMatchObject({
      postcodeAreas: ['EH1', 'ZE'],
      deliveryMinor: 6000,
      minimumOrderMinor: null,
      alwaysCharged: false,
    });
    expect((await api.listDeliveryZones({ teamId, search: 'pallet' })).results).toEqual([zone]);
    for (const { id } of zones) await api.deleteDeliveryZone({ zoneId: id });
    expect(await order(to('HS1 2AA'))).toMatchObject({
      deliveryMinor: 1500,
      deliveryDate: null,
      deliveryZoneName: null,
    });
    expect((await api.listAuditLog({ teamId })).results.map(({ summary }) => summary)).toEqual(
      expect.arrayContaining([
        'Changed the postcode areas of the zone Pallet from EH to EH1, ZE',
        'Deleted the delivery zone Town',
      ]),
    );
  });

  it('cannot claim the same area, even at once, or one that does not exist', async () => {
    const { api, teamId, zones } = await zoned();
    const add = (postcodeAreas) => api.createDeliveryZone({ teamId, name: 'More', postcodeAreas });
    await expect(add(['PR', 'la1'])).rejects.toMatchObject(refused('LA1 is already in Town'));
    await expect(api.updateDeliveryZone({ zoneId: zones[0].id, postcodeAreas: ['EH'] })).rejects.toMatchObject({
      status: 409,
    });
    await expect(add(['QQ1'])).rejects.toMatchObject({ status: 400 });
    const tries = await Promise.allSettled([add([]), add([]), add([])]);
    expect(tries.map((one) => one.reason?.status).sort()).toEqual([409, 409, undefined]);
    await expect(
      db().deliveryZone.create({ data: { teamId, name: 'By hand', postcodeAreas: ['E1'] } }),
    ).rejects.toThrow();
  });
});

describe('checkout', () => {
  it('takes the closest zone’s terms and next day, and the brewery’s own terms where it has none', async () => {
    const { order } = await zoned();
    expect(await order()).toMatchObject({
      deliveryZoneName: 'Town',
      deliveryMethod: 'van',
      deliveryMinor: 500,
      deliveryDate: '2025-06-03',
    });
    await expect(order(to('LA10 5AB'))).rejects.toMatchObject(refused('minimum order of £150.00'));
    expect(await order(to('LA10 5AB'), 2)).toMatchObject({
      deliveryZoneName: 'County',
      deliveryMinor: 0,
      deliveryDate: '2025-06-06',
    });
    expect(await order(to('EH1 1AA'), 3)).toMatchObject({
      deliveryMethod: 'courier',
      deliveryMinor: 6000,
      deliveryDate: null,
    });
  });

  it('refuses a place or a day that is not offered, sets nothing aside, and says what would work', async () => {
    const { order, on, variant } = await zoned({ offersCollection: true, city: 'Kendal', closedDates: ['2025-06-05'] });
    await expect(order(to('E17 4AA'))).rejects.toMatchObject({
      ...refused('does not deliver to E17 4AA. It goes to E1, EH, LA and LA1. You can collect it from'),
      code: 'not_offered',
    });
    for (const date of ['2025-06-04', '2025-06-05', '2025-05-29', '2025-07-01'])
      await expect(order(on(date))).rejects.toMatchObject(
        refused('Choose Tue 3 Jun, Tue 10 Jun, Thu 12 Jun or Tue 17 Jun.'),
      );
    await expect(order({ ...to('EH1 1AA'), ...on('2025-06-03') })).rejects.toMatchObject(refused('by courier'));
    await expect(order({ deliveryDates: [{ teamId: variant.id, date: '2025-06-03' }] })).rejects.toMatchObject({
      status: 409,
    });
    moveTo('2025-06-02T11:00:00Z');
    await expect(order(on('2025-06-03'))).rejects.toMatchObject(refused('Choose Tue 10 Jun'));
    expect(await stockOf(variant)).toMatchObject({ committed: 0 });
  });

  it('gives the same order for a repeat, and a new one for another day', async () => {
    const { order, on } = await zoned();
    const first = await order(on('2025-06-05'));
    expect((await order(on('2025-06-05'))).id).toBe(first.id);
    expect(await order(on('2025-06-10'))).toMatchObject({
      id: expect.not.stringMatching(first.id),
      deliveryDate: '2025-06-10',
    });
  });

  it('puts the day in the emails and on the note, and ends acceptance the night before', async () => {
    const { hold, api, buyer, email } = await zoned();
    const { id: orderId, acceptBy } = await hold();
    expect(acceptBy).toBe('2025-06-02T22:59:00.000Z');
    await api.acceptOrder({ orderId });
    for (const address of [buyer.email, email]) {
      const mails = await db().mail.findMany({ where: { to: address, subject: { contains: 'rder' } } });
      expect(mails.map(({ content }) => JSON.stringify(content).includes('for delivery on Tue 3 Jun 2025'))).toEqual([
        true,
        true,
      ]);
    }
    expect(await textOf(api.getDeliveryNote({ orderId }))).toContain('Tue 3 Jun 2025');
  });

  it('charges nothing for collection, wherever the buyer is, and only if it is offered', async () => {
    const { order, api, teamId, on } = await zoned();
    const collected = { ...to('ZE1 0AA'), collect: [teamId] };
    await expect(order(collected)).rejects.toMatchObject(refused('does not offer collection'));
    await api.updateSettings({ teamId, offersCollection: true, collectionDays: [6] });
    expect(await order(collected)).toMatchObject({
      deliveryMethod: 'collection',
      deliveryMinor: 0,
      deliveryDate: '2025-06-07',
    });
    await expect(order({ ...collected, ...on('2025-06-03') })).rejects.toMatchObject(refused('Choose Sat 7 Jun'));
  });

  it('lets a group take a brewery’s beer beyond its zones, on days that neither has closed', async () => {
    const [{ groupId, founder }, buyer] = await Promise.all([
      newGroup(app, { postcodeAreas: ['YO'], deliveryDays: [5], closedDates: ['2025-06-06'] }),
      newUser(app),
    ]);
    const { api, teamId } = founder;
    await api.createDeliveryZone({ teamId, ...ZONES[0] });
    await api.updateSettings({ teamId, closedDates: ['2025-06-13'] });
    const lines = [[await founder.sell(), 1]];
    const york = to('YO1 7HH');
    await expect(checkOut(buyer, lines, york)).rejects.toMatchObject(refused('Test Co-op can deliver it.'));
    const { cart } = await buyer.api.getCart({ postcode: 'YO1 7HH' });
    expect(cart.groupOffers).toMatchObject([{ deliversThere: true, defaultDate: '2025-06-20' }]);
    await expect(checkOut(buyer, lines, { ...york, groupId, deliveryDate: '2025-06-06' })).rejects.toMatchObject(
      refused('Choose Fri 20 Jun or Fri 27 Jun.'),
    );
    const { orders } = await holdBasket(app, buyer, lines, {
      ...york,
      groupId,
      deliveryDates: [{ teamId, date: '2025-06-27' }],
    });
    expect(orders).toMatchObject([{ deliveryDate: '2025-06-27', deliveryZoneName: null }]);

    const { group } = await api.updateGroupDelivery({ groupId, closedDates: ['2025-06-27'] });
    expect(group.ordersOnClosedDates).toMatchObject([{ number: orders[0].number }]);
    const totalAt = async (postcode) => (await buyer.api.listShopBeers({ teamId, postcode })).total;
    expect(await Promise.all(['YO1 7HH', 'LA1 1HS', 'LA2 0AA'].map(totalAt))).toEqual([1, 1, 0]);
    await api.updateGroupDelivery({ groupId, shopVisible: false });
    expect(await totalAt('YO1 7HH')).toBe(0);
  });
});

describe('an order’s day', () => {
  it('is listed when the brewery closes it, and is moved with a word to the buyer', async () => {
    const { hold, on, api, teamId, buyer } = await zoned();
    const { id: orderId, number } = await hold(on('2025-06-05'));
    const closing = await api.updateSettings({ teamId, closedDates: ['2025-06-05'] });
    expect(closing.ordersOnClosedDates).toMatchObject([{ number, deliveryDate: '2025-06-05' }]);

    const move = (deliveryDate) => api.moveDeliveryDay({ orderId, deliveryDate, reason: 'The van is away' });
    await expect(move('2025-06-01')).rejects.toMatchObject({ status: 400 });
    await move('2025-06-02');
    expect((await move('2025-06-02')).order).toMatchObject({
      deliveryDate: '2025-06-02',
      acceptBy: '2025-06-02T22:59:00.000Z',
    });
    expect((await subjectsSentTo(buyer)).filter((subject) => subject.includes('moved'))).toEqual([
      `Delivery of order ${number} has moved to Mon 2 Jun 2025`,
    ]);
    expect((await api.getSettings({ teamId })).ordersOnClosedDates).toEqual([]);
    await expect(move('2025-06-05')).rejects.toMatchObject(refused('You are closed'));
    await api.acceptOrder({ orderId });
    await api.dispatchOrder({ orderId, status: 'delivered' });
    await expect(move('2025-06-10')).rejects.toMatchObject(refused('already been delivered'));
  });
});

describe('the shop', () => {
  it('lists and counts only who delivers to a postcode, with the next day and the terms', async () => {
    const [{ teamId, buyer }, anywhere] = await Promise.all([zoned(), newBrewery(app)]);
    await anywhere.sell();
    for (const [postcode, delivers] of [
      ['e1 6an', true],
      ['E17 4AA', false],
    ]) {
      const beers = await buyer.api.listShopBeers({ postcode, pageSize: 200 });
      const teams = await buyer.api.listBreweries({ postcode, pageSize: 200 });
      expect(beers.total).toBe(beers.results.length);
      for (const ids of [beers.results.map((beer) => beer.teamId), teams.results.map(({ id }) => id)])
        expect([ids.includes(teamId), ids.includes(anywhere.teamId)]).toEqual([delivers, true]);
    }
    const { options } = await buyer.api.getDeliveryOptions({ teamIds: teamId, postcode: 'E1 6AN' });
    expect(options[0].direct).toMatchObject({
      ...{ deliveryMinor: 1500, minimumOrderMinor: 15_000, freeDeliveryFromMinor: 20_000 },
      days: [{ date: '2025-06-06', orderBy: '2025-06-04T11:00:00.000Z' }],
    });
    await expect(buyer.api.listShopBeers({ postcode: 'E1' })).rejects.toMatchObject({ status: 400 });
  });

  it('prices a basket for the postcode that was given once, or else for the buyer’s own', async () => {
    const { buyer, variant } = await zoned({ offersCollection: true });
    await buyer.api.createAddress(DELIVERY);
    const line = { variantId: variant.id, quantity: 1 };
    expect((await buyer.api.setCartItem(line)).cart).toMatchObject({ postcode: 'LA1 1HS', deliveryMinor: 500 });
    expect((await buyer.api.getCart({ postcode: 'ZE1 0AA' })).cart).toMatchObject({
      problem: { code: 'not_offered' },
      parts: [{ delivery: null, collection: { totalMinor: 12_000, problem: null } }],
    });
    const guest = newGuest(app);
    await guest.api.setShopPostcode({ postcode: 'eh11aa' });
    expect(await guest.api.getShopPostcode({})).toEqual({ postcode: 'EH1 1AA', isOwn: false });
    guest.signIn(buyer);
    expect((await guest.api.getCart({})).cart.deliveryMinor).toBe(6000);
    expect(await guest.api.setShopPostcode({ postcode: null })).toEqual({ postcode: 'LA1 1HS', isOwn: true });
  });

  it('sorts by the price that each buyer pays', async () => {
    const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
    const { api, teamId } = brewery;
    const dear = await brewery.sell({ name: 'Dear', priceMinor: 12_000 });
    await brewery.sell({ name: 'Fair', priceMinor: 9000 });
    await brewery.sell({ name: 'Middling', priceMinor: 10_000 });
    await api.createBeer({ teamId, name: 'Unpriced', showPublic: true });
    await holdBasket(app, buyer, [[dear, 1]]);
    const { id: priceListId } = await db().priceList.create({
      data: {
        teamId,
        name: 'Friends',
        discountBps: 1000,
        prices: { create: { variantId: dear.id, priceMinor: 8500 } },
      },
    });
    await db().client.updateMany({ where: { teamId }, data: { priceListId } });
    const namesFor = async (client, direction) =>
      (await client.listShopBeers({ teamId, sort: 'price', direction })).results.map(({ name }) => name).join();
    expect(await namesFor(app.client(), 'desc')).toBe('Dear,Middling,Fair,Unpriced');
    expect(await namesFor(buyer.api, 'asc')).toBe('Fair,Dear,Middling,Unpriced');
  });
});
