import { afterEach, expect, it } from 'vitest';
import { MINUTE, setClockOffset } from '#lib/core/clock.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

async function unpaidOrder() {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const checkout = await checkOut(buyer, [[await brewery.sell(), 1]]);
  const reload = async () => (await buyer.api.getOrder({ orderId: checkout.orders[0].id })).order;
  async function decline() {
    await expect(confirmCard(app, buyer, checkout, 'pm_card_visa_chargeDeclined')).rejects.toThrow('declined');
    await app.settle();
  }
  return { brewery, buyer, checkout, reload, decline };
}

async function lapse() {
  app.advanceClock(31 * MINUTE);
  await Promise.all([enforceDeadlines.run({}), enforceDeadlines.run({})]);
  await app.settle();
}

it('a declined order holds nothing, and its buyer gets one email when it lapses', async () => {
  const { brewery, buyer, reload, decline } = await unpaidOrder();
  await decline();
  await decline();
  expect(await reload()).toMatchObject({ status: 'pending', payment: { heldMinor: 0 } });
  expect(await subjectsSentTo(buyer)).toEqual([]);

  await lapse();
  const order = await reload();
  expect(order).toMatchObject({ status: 'cancelled', payment: { state: 'released', heldMinor: 0 } });
  expect(await subjectsSentTo(buyer)).toEqual([`Your order with ${order.team.name} was not placed`]);
  expect(await subjectsSentTo(brewery)).toEqual([]);
});

it('no such email goes to a buyer who paid with another card, or who never tried one', async () => {
  const [retried, untried] = [await unpaidOrder(), await unpaidOrder()];
  await retried.decline();
  await confirmCard(app, retried.buyer, retried.checkout);
  await app.settle();
  await lapse();
  expect(await retried.reload()).toMatchObject({ status: 'review', payment: { heldMinor: 12_000 } });
  expect(await subjectsSentTo(retried.buyer)).toEqual([expect.stringContaining(' is with ')]);
  expect(await subjectsSentTo(untried.buyer)).toEqual([]);
});
