import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { paidOrder, stockOf } from '#tests/support/trade.ts';

const app = testApp();

const refund = ({ brewery, orderId }, request) =>
  brewery.api.refundOrder({ orderId, idempotencyKey: randomUUID(), ...request });
const units = ({ order }, quantity) => ({ lines: [{ id: order.lines[0].id, quantity }] });

it.each([
  { how: 'by line', restock: false, stock: 0 },
  { how: 'whole', restock: false, stock: 0 },
  { how: 'by amount', restock: false, stock: 0 },
  { how: 'by line', restock: undefined, stock: 1 },
  { how: 'whole', restock: undefined, stock: 1 },
])('the only keg, unsent and refunded $how with restock $restock, leaves $stock', async ({ how, restock, stock }) => {
  const paid = await paidOrder(app, { quantity: 1 });
  await paid.brewery.api.updateVariant({ variantId: paid.variant.id, stock: 1 });
  const what = { 'by line': units(paid, 1), whole: { whole: true }, 'by amount': { amountMinor: 12_000 } }[how];
  await refund(paid, { ...what, restock });
  await app.settle();
  expect(await stockOf(paid.variant)).toEqual({ stock, committed: 0 });
  expect((await paid.reload()).dispatchStatus).toBe('cancelled');
});

it('the refund that takes the last of the money writes off only the units that it names', async () => {
  const paid = await paidOrder(app);
  await refund(paid, { amountMinor: 24_000 });
  await refund(paid, { ...units(paid, 1), restock: false });
  expect(await stockOf(paid.variant)).toEqual({ stock: 9, committed: 0 });
});

it('a beer kept by batches lists the write-off, which can be put back', async () => {
  const paid = await paidOrder(app);
  const { api } = paid.brewery;
  const { id: variantId, beerId } = paid.variant;
  await api.updateBeer({ beerId, inventoryMode: 'managed' });
  await refund(paid, { ...units(paid, 2), restock: false });
  await app.settle();
  expect((await api.listStockMovements({ beerId })).results).toMatchObject([
    { kind: 'written_off', quantity: -2, actorName: 'Bo Brewer', reason: `Refunded on order ${paid.order.number}` },
  ]);
  await api.adjustStock({ variantId, kind: 'put_back', quantity: 2, reason: 'Found', idempotencyKey: 'k' });
  expect(await stockOf(paid.variant)).toEqual({ stock: 10, committed: 1 });
});

it('lists no more as written off than was in stock', async () => {
  const paid = await paidOrder(app);
  await paid.brewery.api.updateVariant({ variantId: paid.variant.id, stock: 1 });
  await refund(paid, { whole: true, restock: false });
  const { results } = await paid.brewery.api.listStockMovements({ beerId: paid.variant.beerId });
  expect(results).toMatchObject([{ quantity: -1 }]);
  expect(await stockOf(paid.variant)).toEqual({ stock: 0, committed: 0 });
});
