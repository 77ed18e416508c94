import { beforeAll, expect, it } from 'vitest';
import { documentContent } from '#lib/orders/documents/content.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();
const QUAY = { line1: '4 Quay Street', city: 'Hull', postcode: 'HU1 1AA' };
const HIGHGATE = { line1: '12 Highgate', city: 'Kendal', postcode: 'LA9 4SX' };
let brewery, api, teamId, variant;

const add = async (fields) => (await api.createClient({ teamId, ...fields })).client;
const names = async (query) => (await api.listClients({ teamId, ...query })).results.map(({ name }) => name);
const order = async (buyer, details) => (await holdBasket(app, buyer, [[variant, 1]], details)).orders[0];

beforeAll(async () => {
  brewery = await newBrewery(app);
  ({ api, teamId } = brewery);
  variant = await brewery.sell({ stock: 50 });
});

it('adds a client with only a name, whose released fields are still text', async () => {
  expect(await add({ name: 'The Bare Arms' })).toMatchObject({
    name: 'The Bare Arms',
    email: '',
    contactName: '',
    deliveryAddress: null,
    loginCount: 0,
    orderCount: 0,
    spendMinor: 0,
    lastOrderAt: null,
    goneQuiet: false,
  });
});

it('edits only what is sent, clears with null, and finds the client by any of it', async () => {
  const details = { contactName: 'Jo Birkett', phone: '01632 960777', accountCode: 'SWAN01', billingAddress: HIGHGATE };
  const { id: clientId } = await add({
    name: 'The Swan',
    email: ' Jo@Swan.example ',
    deliveryAddress: { ...QUAY, postcode: 'hu11aa' },
    ...details,
  });
  await api.addClientContact({ clientId, name: 'Wilhelmina Ledger', role: 'Accounts' });
  await api.addClientSite({ clientId, label: 'Cygnet Bar', address: HIGHGATE });
  for (const search of ['birkett', '01632960777', 'swan01', 'hu11aa', 'wilhelmina', 'cygnet', 'jo@swan.example']) {
    expect(await names({ search }), search).toEqual(['The Swan']);
  }
  const moved = { ...QUAY, line1: '6 Quay Street' };
  const { client } = await api.updateClient({ clientId, billingAddress: null, phone: '', deliveryAddress: moved });
  expect(client).toMatchObject({
    email: 'jo@swan.example',
    contactName: 'Jo Birkett',
    phone: null,
    billingAddress: null,
    deliveryAddress: moved,
    sites: [{ address: moved }, { label: 'Cygnet Bar' }],
  });
  const siteId = client.sites[1].id;
  expect((await api.updateClientSite({ clientId, siteId, isMain: true })).client.deliveryAddress).toEqual(HIGHGATE);
  expect((await api.removeClientSite({ clientId, siteId })).client.deliveryAddress).toMatchObject(moved);
});

it('refuses a used code, a repeated site, and what belongs to another client, and stores nothing', async () => {
  const rival = await newBrewery(app, { onboarded: false });
  const { priceList } = await rival.api.createPriceList({ teamId: rival.teamId, name: 'Theirs' });
  const first = await add({ name: 'First', accountCode: 'A1', deliveryAddress: QUAY });
  const second = await add({ name: 'Second' });
  const refused = [
    add({ name: 'Refused', accountCode: 'A1' }),
    add({ name: 'Refused', priceListId: priceList.id }),
    add({ name: 'Refused', deliveryAddress: { ...QUAY, postcode: 'nowhere' } }),
    api.addClientSite({ clientId: first.id, address: { ...QUAY, line1: '4, QUAY STREET' } }),
    api.removeClientSite({ clientId: second.id, siteId: first.sites[0].id }),
  ];
  expect(await Promise.all(refused.map(outcomeOf))).toEqual([409, 400, 400, 409, 404]);
  expect(await names({ search: 'refused' })).toEqual([]);
});

it('records who checked a licence and when', async () => {
  const { id: clientId } = await add({ name: 'Licensed' });
  const { client } = await api.recordLicenceCheck({ clientId, licenceNumber: 'PL0123', checkedOn: '2020-03-02' });
  expect(client).toMatchObject({
    licenceNumber: 'PL0123',
    licenceCheck: { checkedOn: '2020-03-02', checkedBy: 'Bo Brewer' },
  });
  const { issues } = await refusalOf(api.recordLicenceCheck({ clientId, checkedOn: '2999-01-01' }));
  expect(issues).toMatchObject([{ path: 'checkedOn' }]);
});

it('keeps what the brewery entered through later shop orders, and invoices the head office', async () => {
  const buyer = await newUser(app);
  const { clientId } = await order(buyer, { businessName: 'drovers', deliveryAddress: QUAY, notes: 'Any time' });
  const [site] = (await api.getClient({ clientId })).client.sites;
  await api.updateClientSite({ clientId, siteId: site.id, instructions: 'Before 11' });
  await api.updateClient({ clientId, name: 'Fell Inns', billingName: 'Fell Inns Ltd', billingAddress: HIGHGATE });
  await api.archiveClient({ clientId });
  expect([await names({ search: 'fell inns' }), await names({ archived: true })]).toEqual([[], ['Fell Inns']]);

  await order(buyer, { businessName: 'Typed', deliveryAddress: QUAY, notes: 'Whenever' });
  const { id: orderId } = await order(buyer, { businessName: 'The Woolpack' });
  expect((await api.getClient({ clientId })).client).toMatchObject({
    name: 'Fell Inns',
    archivedAt: null,
    sites: [{ label: 'The Woolpack' }, { label: 'drovers', instructions: 'Before 11' }],
  });
  expect((await api.listOrders({ teamId, search: 'fell inns' })).total).toBe(3);
  await api.acceptOrder({ orderId });
  const invoice = await db().document.findFirstOrThrow({ where: { orderId } });
  expect(documentContent.parse(invoice.content).buyer).toMatchObject({
    name: 'Fell Inns Ltd',
    address: ['12 Highgate', 'Kendal', 'LA9 4SX'],
  });
});
