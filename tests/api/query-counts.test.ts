import { randomUUID } from 'node:crypto';
import { beforeAll, expect, it } from 'vitest';
import { alertOperator } from '#lib/accounts/operator-alerts.ts';
import { startSession } from '#lib/accounts/sessions.ts';
import { operations } from '#lib/api/generated/operations.ts';
import { recordCollection } from '#lib/clients/empties/record-collection.ts';
import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sampleBankRecords } from '#tests/bank/support.ts';
import { passDays, pay, priceOf } from '#tests/billing/support/subscriber.ts';
import { sampleFeeInvoice } from '#tests/books/support.ts';
import { brewwBrewery } from '#tests/breww/support.ts';
import { testApp } from '#tests/support/app.ts';
import { countQueries } from '#tests/support/count-queries.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { payerOf } from '#tests/support/pay-link.ts';
import { DELIVERY, newBrewery, newOperator, newStaff, newUser } from '#tests/support/people.ts';
import { checkOut, holdBasket } from '#tests/support/trade.ts';
import { sampleMailing } from '#tests/weekly-list/support.ts';

const app = testApp();
const ROWS = 3;
const lists = Object.keys(operations).filter((name) => 'pageSize' in operations[name].input.shape);

/** A brewery with several records of every kind that can be listed. Gives who asks for each list, and with what. */
async function busyBrewery() {
  const [brewery, operator, regular] = await Promise.all([
    brewwBrewery(app, { onboarded: true }),
    newOperator(app),
    newUser(app),
  ]);
  const { api, teamId } = brewery;
  await api.updateSettings({ teamId, kegDepositMinor: 3000 });
  await pay(app, (await api.createSubscription({ teamId, priceId: await priceOf(app, 'premium') })).clientSecret);
  await passDays(app, 32);
  for (const product of [101, 102]) await brewery.breww('orders', { lines: [{ product, quantity: 1 }] });
  await brewery.read();
  await brewery.importBeers();
  await db().variant.updateMany({ data: { stock: 900 } });
  const { id: runId } = await brewery.sync();
  const importer = await brewwBrewery(app);
  await importer.read();

  const managed = await brewery.sell({ name: 'Managed', inventoryMode: 'managed', stock: 0 });
  const sessionId = (await api.createAssistantSession({ teamId })).session.id;
  await api.updateCreditSettings({ teamId, payByCard: true });
  const account = await newAccount(brewery, { name: 'On account' });
  for (const { id } of [await account.invoice(), await account.invoice()])
    await (await payerOf(app, brewery, account.clientId, [id])).pay();
  let group, priceList;
  for (let n = 0; n < ROWS; n++) {
    const [partner, buyer, variant] = await Promise.all([
      newBrewery(app),
      newUser(app),
      brewery.sell({ name: `Pale ${n}` }),
    ]);
    ({ group } = await api.createGroup({ teamId, name: `Co-op ${n}` }));
    const groupId = group.id;
    await api.updateGroup({ groupId, name: group.name, description: 'Shares a van' });
    await api.inviteTeam({ groupId, teamId: partner.teamId });
    await partner.api.acceptGroupInvite({ groupId, teamId: partner.teamId });
    const basket = [variant, await partner.sell()].map((one) => [one, 1]);
    await holdBasket(app, buyer, basket, { groupId });
    await checkOut(buyer, [[variant, 1]]);
    await buyer.api.askForAccount({ slug: brewery.team.slug, businessName: `Pub ${n}`, postcode: 'LA1 1HS' });
    const [{ id: orderId, payment }] = (await holdBasket(app, regular, [[variant, 1]])).orders;
    await api.acceptOrder({ orderId });
    await api.createRun({ teamId, date: '2999-01-01', orderIds: [orderId] });
    await app.control(`accounts/${brewery.accountId}/payout`);
    await app.control(`accounts/${brewery.accountId}/reversals`, { refuse: true });
    await operator.api.setBreweryDebtLimit({ teamId: partner.teamId, limitMinor: 0 });
    await api.refundOrder({ orderId, amountMinor: 100, idempotencyKey: randomUUID() });
    await app.control(`payment_intents/${payment.paymentIntentId}/dispute`, { inquiry: true });
    await startSession(db(), regular.id);
    await regular.api.createAddress({
      ...DELIVERY,
      deliveryAddress: { ...DELIVERY.deliveryAddress, line1: `${n} Quay` },
    });
    await api.createDeliveryZone({ teamId, name: `Zone ${n}`, postcodeAreas: n === 0 ? [] : [`ZE${n}`] });
    ({ priceList } = await api.createPriceList({ teamId, name: `List ${n}` }));
    const { batch } = await api.startBrew({ beerId: managed.beerId, volumeMl: 900_000 });
    const packaged = { lines: [{ variantId: managed.id, quantity: 2 }], bestBefore: '2999-01-01' };
    await api.packageBatch({ batchId: batch.id, idempotencyKey: randomUUID(), ...packaged });
    await api.createApiToken({ teamId, name: `Till ${n}`, role: 'admin' });
    await api.inviteStaff({ teamId, email: `invited${n}@people.example`, role: 'member' });
    await (await api.sendAssistantMessage({ sessionId, text: 'open orders' })).text();
    await operator.api.runReconciliation({});
    await sampleBankRecords(brewery, n);
    await api.createBookExport({ teamId });
    await sampleFeeInvoice(teamId, n + 1);
    await sampleMailing(teamId);
    await operator.api.inviteSupportStaff({ email: `support${n}@people.example` });
    await alertOperator(db(), { key: `fault-${n}`, title: 'A fault', advice: 'Mend it.' });
  }
  await newStaff(app, teamId, 'member');
  await app.settle();
  await app.control('webhooks', { mode: 'drop' });
  await db().$executeRaw`SELECT graphile_worker.add_job('lost') FROM generate_series(1, ${ROWS}::int)`;
  await db().$executeRaw`UPDATE graphile_worker._private_jobs SET last_error = 'No such job'`;

  const clientId = (await db().client.findFirst({ where: { teamId, logins: { some: { userId: regular.id } } } })).id;
  await api.updateClient({ clientId, priceListId: priceList.id });
  for (const { id } of await db().client.findMany({ where: { teamId } })) {
    await api.countEmpties({ clientId: id, kegs: 2, casks: 0, reason: 'Opening count' });
    await api.countEmpties({ clientId, kegs: 3, casks: 0, reason: 'Recount' });
    await api.recordReceipt({ clientId, amountMinor: 100, method: 'cash', idempotencyKey: id });
    await api.recordReceipt({ clientId: id, amountMinor: 100, method: 'cash', idempotencyKey: `own-${id}` });
    await api.sendStatement({ clientId: id });
    await recordCollection(db(), { teamId, clientId, visitKey: id, kegs: 1, casks: 0, collectedBy: 'Sam' });
  }
  const ids = {
    teamId,
    runId,
    clientId,
    beerId: managed.beerId,
    groupId: group.id,
    slug: group.slug,
    priceListId: priceList.id,
  };
  return (name: string) => {
    if (name === 'listBrewwBeers') return (pageSize) => importer.api[name]({ teamId: importer.teamId, pageSize });
    const { route, input } = operations[name];
    const isFilter = (field) => field !== 'teamId' && input.shape[field].safeParse(undefined).success;
    const fields = Object.entries(ids).filter(([field]) => field in input.shape && !isFilter(field));
    const asker = /platform|system|outbox/.test(route) ? operator : /public|\/me\//.test(route) ? regular : brewery;
    return (pageSize: number) => asker.api[name]({ ...Object.fromEntries(fields), pageSize });
  };
}

let askerOf;
beforeAll(async () => {
  askerOf = await busyBrewery();
  return () => setClockOffset(0);
});

it.each(lists)('%s makes as many queries for all of its rows as for one', async (name) => {
  const one = await countQueries(() => askerOf(name)(1));
  const all = await countQueries(() => askerOf(name)(200));
  expect(one.reply.results).toHaveLength(1);
  expect(all.reply.results.length).toBeGreaterThan(1);
  expect(one.queries).toBeGreaterThan(0);
  expect(all.queries).toBe(one.queries);
});

it('a basket makes as many queries for six lines as for two', async () => {
  const [buyer, ...breweries] = await Promise.all([newUser(app), newBrewery(app), newBrewery(app), newBrewery(app)]);
  const queriesAfterAdding = async (sellers) => {
    for (const { sell } of sellers)
      await buyer.api.setCartItem({ variantId: (await sell({ name: randomUUID() })).id, quantity: 1 });
    return (await countQueries(() => buyer.api.getCart({}))).queries;
  };
  const forTwo = await queriesAfterAdding(breweries.slice(0, 2));
  expect(await queriesAfterAdding([...breweries, breweries[0]])).toBe(forTwo);
});
