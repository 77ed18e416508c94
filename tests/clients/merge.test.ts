import { beforeAll, expect, it } from 'vitest';
import { CLIENT_TABLES } from '#lib/clients/merge/client-tables.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { invite } from '#tests/support/clients.ts';
import { DELIVERY, newBrewery, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();
const QUAY = { line1: '4 Quay Street', city: 'Hull', postcode: 'HU1 1AA' };
let brewery, api, teamId, variant;

const add = async (fields) => (await api.createClient({ teamId, name: 'The Swan', ...fields })).client.id;
const read = async (clientId) => (await api.getClient({ clientId })).client;

async function deliverOnAccount(clientId) {
  const lines = [{ variantId: variant.id, quantity: 1 }];
  const { order } = await api.createOrder({ teamId, clientId, lines, idempotencyKey: crypto.randomUUID() });
  await api.dispatchOrder({ orderId: order.id, status: 'delivered' });
  return order;
}

beforeAll(async () => {
  brewery = await newBrewery(app, { kegDepositMinor: 3000 });
  ({ api, teamId } = brewery);
  variant = await brewery.sell({ stock: 50 });
});

it('deals with every table that points at a client, in lib/clients/merge/client-tables.ts', async () => {
  const columns = await db().$queryRaw`
    SELECT relname::text AS table, attname::text AS column
    FROM pg_attribute JOIN pg_class t ON t.oid = attrelid
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND attname <> 'teamId' AND (
      attname ~* 'clientId$' OR EXISTS (
        SELECT FROM pg_constraint WHERE conrelid = t.oid AND confrelid = '"Client"'::regclass AND attnum = ANY(conkey)
      )
    )`;
  expect(columns.map(({ table, column }) => `${table}.${column}`).sort()).toEqual(
    Object.keys(CLIENT_TABLES)
      .map((table) => `${table}.clientId`)
      .sort(),
  );
});

it('moves orders, money, deposits, sites and logins, and fills the kept client’s blanks', async () => {
  const buyer = await newUser(app);
  const { orders } = await holdBasket(app, buyer, [[variant, 2]], { notes: 'Side door' });
  await api.acceptOrder({ orderId: orders[0].id });
  const duplicateId = orders[0].clientId;
  const { priceList } = await api.createPriceList({ teamId, name: 'Regulars' });
  const terms = { kind: 'days', days: 30 };
  await api.updateClient({
    clientId: duplicateId,
    ...{ accountCode: 'PH1', priceListId: priceList.id, notes: 'Likes stout', terms, creditLimitMinor: 200_000 },
    ...{ contactName: 'Old Landlord', phone: '01632 960001' },
  });
  await api.addClientSite({ clientId: duplicateId, address: QUAY, isMain: true });
  await deliverOnAccount(duplicateId);
  const clientId = await add({ contactName: 'Jo', notes: 'Pays late', deliveryAddress: DELIVERY.deliveryAddress });
  await deliverOnAccount(clientId);
  for (const id of [clientId, duplicateId]) await invite(brewery, id, 'both@swan.example');
  const before = [await read(clientId), await read(duplicateId)];
  const sum = (figure) => before[0][figure] + before[1][figure];
  const documents = await db().document.findMany({ where: { teamId }, orderBy: { id: 'asc' } });

  const { client } = await api.mergeClients({ clientId, duplicateId });
  for (const figure of ['orderCount', 'spendMinor', 'depositBalanceMinor', 'balanceMinor']) {
    expect([client[figure], before[1][figure] > 0], figure).toEqual([sum(figure), true]);
  }
  expect(client).toMatchObject({
    name: 'The Swan',
    accountCode: 'PH1',
    priceListId: priceList.id,
    terms,
    creditLimitMinor: 200_000,
    contactName: 'Jo',
    phone: '01632 960001',
    contacts: [{ name: 'Old Landlord' }],
    notes: 'Pays late\n\nLikes stout',
    sites: [{ address: DELIVERY.deliveryAddress, instructions: 'Side door' }, { address: QUAY }],
    createdAt: before[1].createdAt,
  });
  expect((await api.listClientLogins({ clientId })).invitations).toHaveLength(1);
  expect((await buyer.api.listOrders({})).total).toBe(3);
  expect(await db().document.findMany({ where: { teamId }, orderBy: { id: 'asc' } })).toEqual(documents);
  expect(await outcomeOf(read(duplicateId))).toBe(404);
});

it('lets credit on one record pay what the other owes', async () => {
  const [clientId, duplicateId] = [await add({ deliveryAddress: QUAY }), await add()];
  const order = await deliverOnAccount(clientId);
  await api.recordReceipt({
    clientId: duplicateId,
    amountMinor: order.totalMinor,
    method: 'cash',
    idempotencyKey: 'r',
  });
  expect((await api.mergeClients({ clientId, duplicateId })).client.balanceMinor).toBe(0);
  await api.allocateCredit({ clientId });
  expect((await api.getOrder({ orderId: order.id })).order).toMatchObject({ status: 'paid', outstandingMinor: 0 });
});

it('refuses itself and another brewery’s client, and lets one of two opposite merges win', async () => {
  const rival = await newBrewery(app, { onboarded: false });
  const { client: theirs } = await rival.api.createClient({ teamId: rival.teamId, name: 'Theirs' });
  const [one, other] = [await add({ name: 'Twin' }), await add({ name: 'Twin' })];
  const merge = (clientId, duplicateId) => outcomeOf(api.mergeClients({ clientId, duplicateId }));
  expect([await merge(one, one), await merge(one, theirs.id)]).toEqual([400, 400]);
  expect((await Promise.all([merge(one, other), merge(other, one)])).sort()).toEqual([404, 'ok']);
  expect((await api.listClients({ teamId, search: 'twin' })).total).toBe(1);
});

it('loses no order that is placed or accepted during a merge', async () => {
  const buyer = await newUser(app);
  const [held] = (await holdBasket(app, buyer, [[variant, 1]])).orders;
  const clientId = await add();
  await Promise.all([
    holdBasket(app, buyer, [[variant, 1]]),
    api.acceptOrder({ orderId: held.id }),
    api.mergeClients({ clientId, duplicateId: held.clientId }),
  ]);
  expect(await read(clientId)).toMatchObject({ orderCount: 2, spendMinor: 10_000 });
});
