import { expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { findBackInStock } from '#lib/shopping/back-in-stock.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { heldOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const confirm = ({ id }, emailVerifiedAt = new Date()) =>
  db().user.update({ where: { id }, data: { emailVerifiedAt } });
const restock = (brewery, { id }, stock = 4) => brewery.api.updateVariant({ variantId: id, stock });

async function waitingFor(...variants) {
  const buyer = await newUser(app);
  await confirm(buyer);
  for (const { id } of variants) await buyer.api.setStockAlert({ variantId: id });
  return buyer;
}

async function look() {
  await Promise.all([findBackInStock.run({}), findBackInStock.run({})]);
  await app.settle();
}

it('sends one email for all that came back together, and none when it comes back again', async () => {
  const brewery = await newBrewery(app);
  const [pale, mild, stout] = await Promise.all(
    ['Pale', 'Mild', 'Stout'].map((name) => brewery.sell({ name, stock: 0 })),
  );
  const buyer = await waitingFor(pale, pale, mild, stout);
  await look();
  expect(await subjectsSentTo(buyer)).toEqual([]);

  for (const variant of [pale, mild]) await restock(brewery, variant);
  await look();
  await restock(brewery, pale, 0);
  await restock(brewery, pale);
  await look();
  expect(await subjectsSentTo(buyer)).toEqual(['Pale and 1 more are back in stock']);
  expect((await buyer.api.listStockAlerts({})).alerts).toMatchObject([{ beerName: 'Stout' }]);
});

it('notices beer that a cancelled order has freed', async () => {
  const { brewery, variant, orderId } = await heldOrder(app, { quantity: 10 });
  const buyer = await waitingFor(variant);
  await brewery.api.rejectOrder({ orderId });
  await look();
  expect(await subjectsSentTo(buyer)).toEqual(['Test Pale is back in stock']);
});

it('goes on waiting while the beer cannot be ordered, or sells out before the email goes', async () => {
  const brewery = await newBrewery(app);
  const variant = await brewery.sell({ stock: 0 });
  const buyer = await waitingFor(variant);
  await restock(brewery, variant);
  await findBackInStock.run({});
  await restock(brewery, variant, 0);
  await app.settle();
  await restock(brewery, variant);
  await db().team.update({ where: { id: brewery.teamId }, data: { takesPayments: false } });
  await look();
  expect(await subjectsSentTo(buyer)).toEqual([]);
  await db().team.update({ where: { id: brewery.teamId }, data: { takesPayments: true } });
  await look();
  expect(await subjectsSentTo(buyer)).toHaveLength(1);
});

it('writes to no one who is unconfirmed, has changed their mind or has been erased', async () => {
  const brewery = await newBrewery(app);
  const variant = await brewery.sell({ stock: 0 });
  const variantId = variant.id;
  await expect((await newUser(app)).api.setStockAlert({ variantId })).rejects.toThrow('Confirm your email first');
  const [unconfirmed, changed, erased] = await Promise.all([1, 2, 3].map(() => waitingFor(variant)));
  await confirm(unconfirmed, null);
  await changed.api.removeStockAlert({ variantId });
  await erased.api.followBrewery({ slug: brewery.team.slug });
  await erased.api.eraseAccount({ password: PASSWORD });
  await restock(brewery, variant);
  await look();
  expect([await subjectsSentTo(unconfirmed), await subjectsSentTo(changed)]).toEqual([[], []]);
  const where = { userId: erased.id };
  expect([await db().stockAlert.count({ where }), await db().follow.count({ where })]).toEqual([0, 0]);
  await expect(changed.api.setStockAlert({ variantId })).rejects.toThrow('is in stock now');
});
