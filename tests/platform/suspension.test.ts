import { beforeAll, describe, expect, test } from 'vitest';
import { db } from '#lib/core/db.ts';
import { createOperator } from '#lib/operating/create-operator.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { newBrewery, newOperator, newStaff, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import {
  checkOut,
  confirmCard,
  heldOrder,
  holdBasket,
  paidOrder,
  stockOf,
  subjectsSentTo,
} from '#tests/support/trade.ts';

const app = testApp();

let operator;
beforeAll(async () => void (operator = await newOperator(app)));

const lastMailTo = async ({ email }) =>
  JSON.stringify(await db().mail.findFirst({ where: { to: email }, orderBy: { id: 'desc' } }));
const statusOf = async ({ id }) => (await db().order.findUniqueOrThrow({ where: { id } })).status;

describe('a suspended brewery', () => {
  test('loses its undecided orders and takes no more, while paid ones carry on', async () => {
    const { brewery, buyer, variant, orderId } = await paidOrder(app);
    const { api, teamId } = brewery;
    const [held] = (await holdBasket(app, buyer, [[variant, 2]])).orders;
    const [unpaid] = (await checkOut(buyer, [[variant, 1]])).orders;

    await operator.api.suspendTeam({ teamId, reason: 'No AWRS approval' });
    await app.settle();
    expect([await statusOf(held), await statusOf(unpaid)]).toEqual(['cancelled', 'cancelled']);
    expect((await app.stripe.paymentIntents.retrieve(held.payment.paymentIntentId)).status).toBe('canceled');
    expect(await stockOf(variant)).toEqual({ stock: 10, committed: 3 });
    expect(await lastMailTo(buyer)).toContain('The site’s operator cancelled this order.');
    expect(await lastMailTo(buyer)).not.toContain('AWRS');
    expect(await subjectsSentTo(brewery)).toContain('Test Brewery has been suspended');
    expect((await api.getSettings({ teamId })).settings.standingReason).toBe('No AWRS approval');
    await expect(checkOut(buyer, [])).rejects.toMatchObject({ code: 'not_for_sale' });
    expect((await buyer.api.listShopBeers({ teamId })).total).toBe(0);

    await api.dispatchOrder({ orderId, status: 'dispatched' });
    await api.refundOrder({ orderId, amountMinor: 1000, idempotencyKey: 'one' });
    expect((await buyer.api.getOrder({ orderId })).order.payment.refundedMinor).toBe(1000);
    expect((await buyer.api.getInvoice({ orderId })).headers.get('content-type')).toBe('application/pdf');

    expect((await operator.api.restoreTeam({ teamId })).team).toMatchObject({
      standing: 'approved',
      standingReason: null,
    });
    expect((await holdBasket(app, buyer, [[variant, 1]])).orders[0].status).toBe('review');
  });

  test('cannot be paid for, or accept, an order that the suspension missed', async () => {
    const { brewery, buyer, variant, order, orderId } = await heldOrder(app);
    const [forgotten] = (await holdBasket(app, buyer, [[variant, 1]])).orders;
    const checkout = await checkOut(buyer, [[variant, 1]]);
    await db().team.update({ where: { id: brewery.teamId }, data: { standing: 'suspended' } });

    expect(await outcomeOf(brewery.api.acceptOrder({ orderId }))).toBe(409);
    await confirmCard(app, buyer, checkout);
    await app.settle();
    expect([await statusOf(order), await statusOf(checkout.orders[0])]).toEqual(['cancelled', 'cancelled']);
    await enforceDeadlines.run({});
    expect(await statusOf(forgotten)).toBe('cancelled');
    expect(await app.balance(brewery.accountId)).toBe(0);
  });

  test('drops out of a shared delivery, and cannot become its hub', async () => {
    const { a, b, orders, claim } = await heldGroupOrder(app);
    await operator.api.suspendTeam({ teamId: b.teamId });
    expect(await Promise.all(orders.map(statusOf))).toEqual(['review', 'cancelled']);
    expect([await outcomeOf(claim(b)), await outcomeOf(claim(a))]).toEqual([409, 'ok']);
  });
});

test('a suspended user loses every way in, is told why, and can be restored', async () => {
  const [user, seller] = await Promise.all([newBrewery(app, { onboarded: false }), newBrewery(app)]);
  const { id: userId, teamId, email } = user;
  const visitor = app.client();
  const { refreshToken } = await visitor.logIn({ email, password: PASSWORD });
  const { secret } = await user.api.createApiToken({ teamId, name: 'Till', role: 'admin' });
  const { url } = await user.api.inviteStaff({ teamId, email: 'alias@people.example', role: 'owner' });
  const variant = await seller.sell();
  await holdBasket(app, user, [[variant, 1]]);
  await checkOut(user, [[variant, 9]]);
  const oldWaysIn = () =>
    Promise.all(
      [user.api.getMe({}), app.client(secret).listBeers({ teamId }), visitor.refreshTokens({ refreshToken })].map(
        outcomeOf,
      ),
    );

  await operator.api.suspendUser({ userId, reason: 'Hoarding stock' });
  expect(await oldWaysIn()).toEqual([401, 401, 401]);
  expect(await stockOf(variant)).toEqual({ stock: 10, committed: 1 });
  const token = new URL(url).searchParams.get('token');
  expect(await outcomeOf(seller.api.acceptStaffInvitation({ token }))).toBe(404);
  expect(await lastMailTo(user)).toContain('Hoarding stock');
  await expect(visitor.logIn({ email, password: PASSWORD })).rejects.toMatchObject({
    status: 403,
    message: expect.stringContaining('Hoarding stock'),
  });
  await expect(visitor.logIn({ email, password: 'a guess' })).rejects.toThrow('do not match');
  expect((await operator.api.listPlatformUsers({ standing: 'suspended' })).results).toMatchObject([{ id: userId }]);

  await operator.api.restoreUser({ userId });
  expect(await oldWaysIn()).toEqual([401, 401, 401]);
  expect((await visitor.logIn({ email, password: PASSWORD })).user.id).toBe(userId);
});

describe('the last operator cannot be locked out', () => {
  test('by suspending themselves or their team, or by an admin', async () => {
    const admin = await newStaff(app, operator.teamId, 'admin');
    expect(await outcomeOf(operator.api.suspendUser({ userId: operator.id }))).toBe(409);
    expect(await outcomeOf(operator.api.suspendTeam({ teamId: operator.teamId }))).toBe(409);
    expect(await outcomeOf(admin.api.suspendUser({ userId: operator.id }))).toBe(403);
  });

  test('by two who suspend each other at once', async () => {
    const [one, other] = await Promise.all([1, 2].map(() => newStaff(app, operator.teamId, 'owner')));
    await Promise.allSettled([one.api.suspendUser({ userId: other.id }), other.api.suspendUser({ userId: one.id })]);
    expect(await db().user.count({ where: { id: { in: [one.id, other.id] }, suspendedAt: null } })).toBe(1);
  });

  test('by suspending the other owner and then leaving or erasing, and the command line lets anyone back', async () => {
    const { api, teamId } = await newOperator(app);
    const { id: userId, email, name } = await newStaff(app, teamId, 'owner');
    await api.suspendUser({ userId });
    await expect(api.leaveTeam({ teamId })).rejects.toThrow('A team always needs an owner');
    await expect(api.eraseAccount({ password: PASSWORD })).rejects.toThrow('only owner');

    await createOperator({ email, name, password: PASSWORD }, { reset: true });
    expect(await outcomeOf(app.client().logIn({ email, password: PASSWORD }))).toBe('ok');
  });
});

test('a hidden beer leaves the shop and baskets, and cannot be published until it is unhidden', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const { api, teamId } = brewery;
  const { id: variantId, beerId } = await brewery.sell({ name: 'Cures Gout' });
  await brewery.sell({ name: 'A draft', showPublic: false });
  await buyer.api.setCartItem({ variantId, quantity: 1 });
  const { total } = await buyer.api.listShopBeers({});

  await operator.api.hideBeer({ beerId, reason: 'A health claim' });
  expect((await buyer.api.listShopBeers({})).total).toBe(total - 1);
  expect(await outcomeOf(buyer.api.getShopBeer({ beerId }))).toBe(404);
  await expect(checkOut(buyer, [])).rejects.toMatchObject({ code: 'not_for_sale' });
  expect(await lastMailTo(brewery)).toContain('A health claim');
  await expect(api.updateBeer({ beerId, showPublic: true })).rejects.toThrow('A health claim');
  expect(await api.publishBeers({ teamId, beerIds: [beerId] })).toEqual({ published: 0 });
  expect((await operator.api.listPlatformBeers({ teamId })).results).toMatchObject([
    { hiddenReason: 'A health claim' },
  ]);

  await operator.api.unhideBeer({ beerId });
  await api.updateBeer({ beerId, showPublic: true });
  expect((await buyer.api.listShopBeers({})).total).toBe(total);
});
