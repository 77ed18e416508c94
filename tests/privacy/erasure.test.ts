import { describe, expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';
import { testApp } from '#tests/support/app.ts';
import { newGroup } from '#tests/support/groups.ts';
import { DELIVERY, newBrewery, newStaff, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { checkOut, heldOrder, holdBasket, paidOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const erase = (user, password = PASSWORD) => user.api.eraseAccount({ password });
const reasonFor = async (user) => (await refusalOf(erase(user))).message;

/** The tables in which any of these appears, in any column. */
async function tablesHolding(...texts: string[]) {
  const holding = [];
  for (const table of Object.values(Prisma.ModelName)) {
    const patterns = texts.map((text) => `%${text}%`);
    if (await db().$executeRawUnsafe(`SELECT FROM "${table}" t WHERE t::text ILIKE ANY($1)`, patterns))
      holding.push(table);
  }
  return holding.sort();
}

it('removes a person from everything but issued documents, audit logs and mail to others', async () => {
  const [brewery, other, buyer] = await Promise.all([newBrewery(app), newBrewery(app), newUser(app, 'Zebedee Quill')]);
  const { api, teamId } = brewery;
  const personal = { contactPhone: '07700 900123', notes: 'Knock for Zebedee' };
  const basket = [await brewery.sell(), await other.sell()].map((variant) => [variant, 1]);
  const { orders } = await holdBasket(app, buyer, basket, personal);
  const [orderId, withdrawnId] = [teamId, other.teamId].map((id) => orders.find((order) => order.teamId === id).id);
  await api.acceptOrder({ orderId });
  await api.dispatchOrder({ orderId, status: 'delivered' });
  await buyer.api.withdrawOrder({ orderId: withdrawnId });
  await buyer.api.createAddress({
    ...DELIVERY,
    deliveryAddress: { ...DELIVERY.deliveryAddress, line1: '1 Quill Row' },
  });
  await db().membership.create({ data: { teamId, userId: buyer.id, role: 'admin' } });
  const { secret } = await buyer.api.createApiToken({ teamId, name: 'Till', role: 'admin' });
  const { session } = await buyer.api.createAssistantSession({ teamId });
  await (await buyer.api.sendAssistantMessage({ sessionId: session.id, text: 'I am Zebedee' })).text();
  await app.settle();
  const books = () =>
    Promise.all([
      db().document.findMany({ where: { orderId } }),
      db().ledgerEntry.findMany({ where: { paymentId: orderId } }),
    ]);
  const before = await books();
  const { stripeCustomerId: customer } = await db().user.findUnique({ where: { id: buyer.id } });
  const cards = async () => (await app.stripe.paymentMethods.list({ customer })).data.length;
  expect([before[0].length, await cards()]).toEqual([1, 2]);

  expect(await outcomeOf(erase(buyer, 'wrong'))).toBe(400);
  await erase(buyer);
  await app.settle();

  expect(await tablesHolding(buyer.email, 'Zebedee', 'Quill', '900123')).toEqual(['AuditEntry', 'Document', 'Mail']);
  expect(await subjectsSentTo(buyer)).toEqual(['Your Brewski account has been erased']);
  expect(await books()).toEqual(before);
  expect([(await app.stripe.customers.retrieve(customer)).name, await cards()]).toEqual(['Erased account', 0]);
  const details = { email: buyer.email, password: PASSWORD };
  const ways = [buyer.api.getMe({}), app.client(secret).getMe({}), app.client().logIn(details)];
  expect(await Promise.all(ways.map(outcomeOf))).toEqual([401, 401, 401]);

  // The brewery can still deal with the order, and no one is written to about it.
  expect((await api.getInvoice({ orderId })).status).toBe(200);
  await api.refundOrder({ orderId, amountMinor: 100, idempotencyKey: 'after-erasure' });
  await app.settle();
  expect(await db().mail.count({ where: { to: { endsWith: '.invalid' } } })).toBe(0);

  const { accessToken } = await app.client().register({ ...details, name: 'Someone else' });
  expect((await app.client(accessToken).listOrders({})).total).toBe(0);
});

it('deletes a group’s invitation to their address', async () => {
  const [{ groupId, members }, user] = [await newGroup(app), await newUser(app)];
  await members[0].api.inviteByEmail({ groupId, email: user.email });
  expect(await tablesHolding(user.email)).toContain('GroupInvite');
  await erase(user);
  expect(await tablesHolding(user.email)).not.toContain('GroupInvite');
});

describe('is refused, with the reason', () => {
  it('until an order has been delivered, or has been on its way for 14 days', async () => {
    const { buyer, brewery, order, orderId } = await heldOrder(app);
    expect(await refusalOf(erase(buyer))).toMatchObject({
      status: 409,
      message: expect.stringContaining(`Order ${order.number} is open`),
    });
    await brewery.api.acceptOrder({ orderId });
    expect(await reasonFor(buyer)).toContain('not yet delivered');
    await brewery.api.dispatchOrder({ orderId, status: 'dispatched' });
    expect((await buyer.api.listErasureBlockers({})).blockers).toEqual([expect.stringContaining('not yet delivered')]);
    app.advanceClock(14 * DAY);
    expect(await outcomeOf(erase(buyer))).toBe('ok');
    app.advanceClock(-14 * DAY);
  });

  it('while a payment is disputed', async () => {
    const { buyer } = await paidOrder(app, { card: 'pm_card_createDispute' });
    await app.settle();
    expect(await reasonFor(buyer)).toContain('is disputed');
  });

  it('for the only owner of a brewery, even when two owners ask at once', async () => {
    const owner = await newBrewery(app, { name: 'Two Hands', onboarded: false });
    expect(await reasonFor(owner)).toContain('You are the only owner of Two Hands');
    const partner = await newStaff(app, owner.teamId, 'owner');
    expect((await Promise.all([outcomeOf(erase(owner)), outcomeOf(erase(partner))])).sort()).toEqual([409, 'ok']);
    expect(await db().membership.count({ where: { teamId: owner.teamId, role: 'owner' } })).toBe(1);
  });

  it('while a checkout is unpaid', async () => {
    const [buyer, brewery] = await Promise.all([newUser(app), newBrewery(app)]);
    await checkOut(buyer, [[await brewery.sell(), 1]]);
    expect(await reasonFor(buyer)).toContain('waiting for payment');
  });
});
