import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { checkOut, heldOrder, holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

async function delivered(options = {}) {
  const paid = await paidOrder(app, { kegDepositMinor: 3000, ...options });
  const { api, teamId } = paid.brewery;
  await api.dispatchOrder({ orderId: paid.orderId, status: 'delivered' });
  const { id: clientId } = await db().client.findFirstOrThrow({ where: { teamId } });
  return {
    ...paid,
    api,
    clientId,
    deposits: () => api.getClientDeposits({ clientId }),
    takeBack: (kegs, idempotencyKey = randomUUID()) => api.returnEmpties({ clientId, kegs, idempotencyKey }),
  };
}

it('is off by default, and otherwise charged on returnable kegs and casks, with VAT if the brewery says so', async () => {
  expect((await heldOrder(app)).order.depositMinor).toBe(0);
  const [brewery, buyer] = await Promise.all([
    newBrewery(app, { kegDepositMinor: 3000, caskDepositMinor: 2500 }),
    newUser(app),
  ]);
  const lines = await Promise.all(
    ['keg', 'cask', 'can'].map(async (containerType) => [await brewery.sell({ containerType }), 2]),
  );
  expect((await checkOut(buyer, lines)).orders[0]).toMatchObject({
    depositMinor: 11_000,
    vatMinor: 12_000,
    totalMinor: 83_000,
  });
  await brewery.api.updateSettings({ teamId: brewery.teamId, vatOnDeposits: true });
  expect((await checkOut(buyer, lines)).orders[0]).toMatchObject({
    depositMinor: 11_000,
    vatMinor: 14_200,
    totalMinor: 85_200,
  });
});

it('follows the quantity when an order is accepted with changes', async () => {
  const { brewery, orderId, order } = await heldOrder(app, { kegDepositMinor: 3000 });
  const accepted = await brewery.api.acceptOrder({ orderId, lines: [{ id: order.lines[0].id, quantity: 1 }] });
  expect(accepted.order).toMatchObject({ depositMinor: 3000, payment: { capturedMinor: 15_000 } });
});

it('refunds returned empties oldest first, at the deposit that was paid, and never more', async () => {
  const { api, brewery, buyer, variant, clientId, orderId, deposits, takeBack } = await delivered();
  await api.updateSettings({ teamId: brewery.teamId, kegDepositMinor: 4000 });
  const [second] = (await holdBasket(app, buyer, [[variant, 2]])).orders;
  await api.acceptOrder({ orderId: second.id });
  expect(await deposits()).toMatchObject({ balanceMinor: 17_000, kegsOut: 3 });
  await api.dispatchOrder({ orderId: second.id, status: 'dispatched' });

  expect(await api.previewEmpties({ clientId, kegs: 4 })).toMatchObject({ amountMinor: 13_000 });
  const [first, again] = await Promise.all([takeBack(4, 'van'), takeBack(4, 'van')]);
  await app.settle();
  expect(first.refunds).toMatchObject([
    { orderId, amountMinor: 9000 },
    { orderId: second.id, amountMinor: 4000 },
  ]);
  expect(again.refunds.map(({ id }) => id)).toEqual(first.refunds.map(({ id }) => id));
  const ledger = await deposits();
  expect(ledger).toMatchObject({ balanceMinor: 4000, kegsOut: 1 });
  expect(ledger.results.map(({ kind, amountMinor }) => [kind, amountMinor])).toEqual([
    ['returned', -4000],
    ['returned', -9000],
    ['paid', 8000],
    ['paid', 9000],
  ]);
  await expect(takeBack(2)).rejects.toMatchObject({ status: 409, message: expect.stringContaining('1 keg out') });
  await expect(api.returnEmpties({ clientId, casks: 1, idempotencyKey: 'c' })).rejects.toMatchObject({ status: 409 });
});

it('refunds nothing more when a request is sent again with other figures', async () => {
  const { takeBack, deposits } = await delivered();
  await takeBack(1, 'van');
  await expect(takeBack(2, 'van')).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining('already recorded'),
  });
  expect(await deposits()).toMatchObject({ balanceMinor: 6000, kegsOut: 2 });
});

it('does not give a deposit back twice, for the empty and with its beer', async () => {
  const { api, orderId, order, takeBack, deposits } = await delivered();
  await takeBack(2);
  const { refund } = await api.refundOrder({
    orderId,
    lines: [{ id: order.lines[0].id, quantity: 2 }],
    idempotencyKey: 'k',
  });
  expect(refund.amountMinor).toBe(24_000 + 3000);
  expect(await deposits()).toMatchObject({ balanceMinor: 0, kegsOut: 0 });
});

it('holds no more than is left of the order after a refund by amount', async () => {
  const { api, orderId, takeBack, deposits } = await delivered();
  await api.refundOrder({ orderId, amountMinor: 44_000, idempotencyKey: 'k' });
  const ledger = await deposits();
  expect(ledger.results.reduce((total, entry) => total + entry.amountMinor, 0)).toBe(1000);
  expect(ledger.balanceMinor).toBe(1000);
  expect((await takeBack(3)).refunds).toMatchObject([{ amountMinor: 1000 }]);
});

it('owes the deposit again when its refund fails', async () => {
  const { intentId, takeBack, deposits } = await delivered({ card: 'pm_card_pendingRefund' });
  await takeBack(3);
  const [refund] = (await app.stripe.refunds.list({ payment_intent: intentId })).data;
  await app.control(`refunds/${refund.id}/settle`, { status: 'failed' });
  await app.settle();
  expect(await deposits()).toMatchObject({ balanceMinor: 9000, kegsOut: 3 });
});

it('shows the ledger’s balance in the client list, to the penny, and leaves deposits out of spend', async () => {
  const { api, brewery, orderId, takeBack, deposits } = await delivered({ kegDepositMinor: 3333, vatOnDeposits: true });
  const listed = async () => (await api.listClients({ teamId: brewery.teamId })).results[0];
  expect(await listed()).toMatchObject({ depositBalanceMinor: 11_999, spendMinor: 30_000 });
  await takeBack(1);
  expect(await listed()).toMatchObject({ depositBalanceMinor: 7999, spendMinor: 30_000 });
  expect((await deposits()).balanceMinor).toBe(7999);
  await api.refundOrder({ orderId, amountMinor: 43_000, idempotencyKey: 'k' });
  expect([(await listed()).depositBalanceMinor, (await deposits()).balanceMinor]).toEqual([999, 999]);
});

it('refunds nothing when the amount is not the one that was shown', async () => {
  const { api, clientId, deposits } = await delivered();
  await expect(
    api.returnEmpties({ clientId, kegs: 1, expectedMinor: 2500, idempotencyKey: 'k' }),
  ).rejects.toMatchObject({ code: 'total_changed' });
  expect((await deposits()).balanceMinor).toBe(9000);
});

it('charges no VAT on deposits for a brewery that is not registered', async () => {
  const { order } = await heldOrder(app, { kegDepositMinor: 3000, vatOnDeposits: true, vatRegistered: false });
  expect(order).toMatchObject({ vatMinor: 0, totalMinor: 39_000 });
});

it('logs deposit settings and returned empties', async () => {
  const { api, brewery, takeBack } = await delivered();
  await takeBack(2);
  const { results } = await api.listAuditLog({ teamId: brewery.teamId, search: 'deposit' });
  expect(results.map(({ summary }) => summary)).toEqual([
    expect.stringMatching(/£60\.00.*2 returned empties/),
    'Changed the keg deposit from £0.00 to £30.00',
  ]);
});

const refundKegs = ({ brewery, orderId, order }, quantity, request) =>
  brewery.api.refundOrder({
    orderId,
    lines: [{ id: order.lines[0].id, quantity }],
    idempotencyKey: randomUUID(),
    ...request,
  });

it.each([
  { kegs: 1, amountMinor: 1000, kegsOut: 3 },
  { kegs: 1, amountMinor: 12_000, kegsOut: 3 },
  { kegs: 2, amountMinor: 27_000, kegsOut: 2 },
  { kegs: 2, amountMinor: 30_000, kegsOut: 1 },
])(
  'a refund of $amountMinor for $kegs kegs that the buyer keeps pays for beer first, and leaves $kegsOut out',
  async ({ kegs, amountMinor, kegsOut }) => {
    const paid = await delivered();
    await refundKegs(paid, kegs, { amountMinor });
    expect(await paid.deposits()).toMatchObject({ balanceMinor: kegsOut * 3000, kegsOut });
    expect((await paid.takeBack(kegsOut)).refunds).toMatchObject([{ amountMinor: kegsOut * 3000 }]);
  },
);

it('a refund for a keg that is unsent or has come back must cover its deposit', async () => {
  const [unsent, returned] = [await paidOrder(app, { kegDepositMinor: 3000 }), await delivered()];
  for (const paid of [unsent, returned]) {
    await expect(refundKegs(paid, 1, { amountMinor: 1000, restock: true })).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('£30.00'),
    });
    const { order } = await refundKegs(paid, 1, { amountMinor: 3000, restock: true });
    expect(order.lines).toMatchObject([{ refundedDepositQuantity: 1 }]);
  }
});

it('tells a refund for empties from one for beer', async () => {
  const paid = await delivered();
  expect((await paid.takeBack(1)).refunds).toMatchObject([{ forEmpties: true }]);
  const { order } = await refundKegs(paid, 1);
  expect(order.refunds).toMatchObject([{ forEmpties: true }, { forEmpties: false }]);
  expect(order.timeline.map(({ message }) => message)).toContain('£30.00 of deposits paid back to the card');
});
