import { beforeAll, expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { testApp } from '#tests/support/app.ts';
import { invite, joinClient } from '#tests/support/clients.ts';
import { DELIVERY, newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { holdBasket, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp({ RATE_LIMITS: 'on' });
let brewery, api, teamId, variant, priceListId;

const add = async (fields) => (await api.createClient({ teamId, name: 'The Swan', ...fields })).client.id;
const order = async (buyer, details) => (await holdBasket(app, buyer, [[variant, 1]], details)).orders[0];
const priceFor = async (user) => (await user.api.getShopBeer({ beerId: variant.beerId })).beer.variants[0].priceMinor;
const seenBy = async (user) => ({
  price: await priceFor(user),
  orders: (await user.api.listOrders({ sort: 'number', direction: 'asc' })).results.map(({ id }) => id),
  invoices: (await user.api.listDocuments({})).total,
});

beforeAll(async () => {
  brewery = await newBrewery(app, { name: 'Fellside' });
  ({ api, teamId } = brewery);
  variant = await brewery.sell({ stock: 100 });
  priceListId = (await api.createPriceList({ teamId, name: 'Regulars', discountBps: 1000 })).priceList.id;
});

it('gives everyone who accepts the prices, orders and invoices of the client, until they are removed', async () => {
  const [ann, raj] = await Promise.all([newUser(app, 'Ann'), newUser(app, 'Raj')]);
  const clientId = await add({ priceListId, deliveryAddress: DELIVERY.deliveryAddress });
  await joinClient(brewery, clientId, ann);
  expect(await subjectsSentTo(ann)).toEqual(['Order from Fellside online']);
  expect((await ann.api.listAddresses({})).results).toMatchObject([{ businessName: 'The Swan' }]);
  const elsewhere = await (await newBrewery(app)).sell();
  const { orders } = await holdBasket(
    app,
    ann,
    [variant, elsewhere].map((one) => [one, 1]),
  );
  const [anns, annsOther] = [true, false].map((here) => orders.find((one) => (one.teamId === teamId) === here));
  await api.acceptOrder({ orderId: anns.id });
  await joinClient(brewery, clientId, raj);
  const rajs = await order(raj, { businessName: 'swan pub' });

  expect(await seenBy(raj)).toEqual({ price: 9000, orders: [anns.id, rajs.id], invoices: 1 });
  expect((await raj.api.listOrders({ search: 'packhorse' })).total).toBe(1);
  const purchase = await raj.api.getPurchase({ orderId: anns.id });
  expect([purchase.order.feeMinor, purchase.others]).toEqual([undefined, []]);
  expect((await ann.api.getPurchase({ orderId: anns.id })).others).toMatchObject([{ id: annsOther.id }]);
  expect((await raj.api.getInvoice({ orderId: anns.id })).status).toBe(200);
  expect(await outcomeOf(raj.api.getOrder({ orderId: annsOther.id }))).toBe(403);
  expect((await api.getClient({ clientId })).client).toMatchObject({ name: 'The Swan', orderCount: 2, loginCount: 2 });

  await api.removeClientLogin({ clientId, userId: raj.id });
  // The order that is held on his own card is still his to see.
  expect(await seenBy(raj)).toEqual({ price: 10_000, orders: [rajs.id], invoices: 0 });
  expect(await outcomeOf(raj.api.getInvoice({ orderId: anns.id }))).toBe(403);
  expect((await order(raj)).clientId).not.toBe(clientId);
  expect((await api.listClientLogins({ clientId })).logins).toMatchObject([{ name: 'Ann' }]);
});

it('shows a phone order to the client’s logins, and emails no one for a client with no email', async () => {
  const clientId = await add({ name: 'By Phone', deliveryAddress: DELIVERY.deliveryAddress });
  const enter = async (idempotencyKey) =>
    (await api.createOrder({ teamId, clientId, lines: [{ variantId: variant.id, quantity: 1 }], idempotencyKey }))
      .order;
  const mails = await db().mail.count({ where: { to: { not: brewery.email } } });
  const first = await enter('first');
  expect(first.buyer).toEqual({ id: clientId, name: 'By Phone', email: '' });
  expect(await db().mail.count({ where: { to: { not: brewery.email } } })).toBe(mails);

  const ann = await newUser(app, 'Ann');
  await joinClient(brewery, clientId, ann);
  expect((await ann.api.getPurchase({ orderId: first.id })).order.buyer.email).toBe(ann.email);
  await api.removeClientLogin({ clientId, userId: ann.id });
  expect((await seenBy(ann)).orders).toEqual([]);
});

it('gives nothing to someone who registers with a client’s email', async () => {
  const email = 'landlord@swan.example';
  const clientId = await add({ email, priceListId });
  const { accessToken } = await app.client().register({ email, name: 'Chancer', password: PASSWORD });
  const chancer = { api: app.client(accessToken) };
  await invite(brewery, clientId, email);
  expect(await seenBy(chancer)).toEqual({ price: 10_000, orders: [], invoices: 0 });
  expect((await order(chancer)).clientId).not.toBe(clientId);
  expect(await api.listClientLogins({ clientId })).toMatchObject({ logins: [], invitations: [{ ordersAs: null }] });
});

it('takes a link once, from the invited email, until it is replaced, withdrawn or 14 days old', async () => {
  const [ann, other] = await Promise.all([newUser(app), newUser(app)]);
  const clientId = await add();
  const accept = (token, user = ann) => outcomeOf(user.api.acceptClientInvitation({ token }));
  const replaced = await invite(brewery, clientId, ann.email);
  const withdrawn = await invite(brewery, clientId, ann.email);
  const [{ id: clientInvitationId }] = (await api.listClientLogins({ clientId })).invitations;
  await api.withdrawClientInvitation({ clientId, clientInvitationId });
  expect([await accept(replaced), await accept(withdrawn)]).toEqual([404, 404]);
  const expired = await invite(brewery, clientId, ann.email);
  app.advanceClock(14 * DAY);
  expect(await accept(expired)).toBe(404);
  app.advanceClock(-14 * DAY);

  const token = await invite(brewery, clientId, ann.email);
  expect(await accept(token, other)).toBe(403);
  expect((await Promise.all([accept(token), accept(token)])).sort()).toEqual([404, 'ok']);
  expect(await outcomeOf(invite(brewery, clientId, ann.email))).toBe(409);
});

it('moves nothing when the login is already another client, and asks the brewery to merge', async () => {
  const ann = await newUser(app);
  const { clientId: duplicateId } = await order(ann, { businessName: 'Anns Bar' });
  const clientId = await add({ name: 'Ann’s Bar Ltd', priceListId });
  const token = await invite(brewery, clientId, ann.email);
  for (let tries = 0; tries < 2; tries++) {
    const refusal = await refusalOf(ann.api.acceptClientInvitation({ token }));
    expect(refusal).toMatchObject({ status: 409, message: expect.stringContaining('as Anns Bar') });
  }
  expect(await priceFor(ann)).toBe(10_000);
  expect((await subjectsSentTo(brewery)).filter((subject) => subject.includes('twice'))).toHaveLength(1);
  expect((await api.listClientLogins({ clientId })).invitations).toMatchObject([{ ordersAs: { id: duplicateId } }]);

  await api.mergeClients({ clientId, duplicateId });
  expect(await priceFor(ann)).toBe(9000);
  expect(await api.listClientLogins({ clientId })).toMatchObject({ logins: [{ userId: ann.id }], invitations: [] });
});

it('invites many, and says why it passed over each of the rest', async () => {
  const busy = 'busy@many.example';
  for (let uses = 0; uses < RATES.invitationsByEmail.max; uses++) await countUse(RATES.invitationsByEmail, busy);
  const emails = {
    A: 'a@many.example',
    B: 'a@many.example',
    C: null,
    D: 'd@many.example',
    E: busy,
    F: 'f@many.example',
  };
  const clientIds = [];
  for (const [name, email] of Object.entries(emails)) clientIds.push(await add({ name, email }));
  await api.archiveClient({ clientId: clientIds[3] });
  const { invited, skipped } = await api.inviteClients({ teamId, clientIds });
  expect([invited, await db().mail.count({ where: { to: { endsWith: '@many.example' } } })]).toEqual([2, 2]);
  expect(skipped.map(({ name, reason }) => `${name}: ${reason}`).join('\n')).toMatch(
    /^B: .*same email as A.*\nC: .*no email.*\nD: .*archived.*\nE: Too many invitations/,
  );
  expect((await api.getClient({ clientId: clientIds[0] })).client.isInvited).toBe(true);
});

it('sends nothing for a brewery that is not approved, or to another brewery’s client', async () => {
  const rival = await newBrewery(app, { onboarded: false });
  const ours = await add({ email: 'ours@quiet.example' });
  const { client } = await rival.api.createClient({
    teamId: rival.teamId,
    name: 'Theirs',
    email: 'theirs@quiet.example',
  });
  expect(await outcomeOf(rival.api.inviteClients({ teamId: rival.teamId, clientIds: [client.id, ours] }))).toBe(400);
  await db().team.update({ where: { id: rival.teamId }, data: { standing: 'pending' } });
  expect(await outcomeOf(rival.api.inviteClient({ clientId: client.id }))).toBe(409);
  expect(await outcomeOf(rival.api.inviteClients({ teamId: rival.teamId, clientIds: [client.id] }))).toBe(409);
  expect(await db().mail.count({ where: { to: { endsWith: '@quiet.example' } } })).toBe(0);
});

it('takes an erased person off the client, which stays for their colleagues', async () => {
  const [ann, raj] = await Promise.all([newUser(app, 'Ann Gone'), newUser(app, 'Raj Stays')]);
  const clientId = await add({ email: ann.email, contactName: 'Ann Gone', phone: '07700 900555' });
  await api.addClientContact({ clientId, name: 'Ann at home', email: ann.email });
  for (const user of [ann, raj]) await joinClient(brewery, clientId, user);
  await invite(brewery, await add(), ann.email);
  expect((await ann.api.exportMe({})).tables.Client).toMatchObject([{ id: clientId, name: 'The Swan' }]);
  await ann.api.eraseAccount({ password: PASSWORD });
  expect((await api.getClient({ clientId })).client).toMatchObject({
    contactName: 'Raj Stays',
    email: raj.email,
    phone: null,
    contacts: [],
    loginCount: 1,
  });
  expect(await db().clientInvitation.count({ where: { email: ann.email } })).toBe(0);
});

it('keeps the name of a client from the shop once it has credit terms', async () => {
  const buyer = await newUser(app);
  const { clientId } = await order(buyer, { businessName: 'The Debtor' });
  await api.updateClient({ clientId, terms: { kind: 'days', days: 30 } });
  await order(buyer, { businessName: 'Someone Else' });
  expect((await api.getClient({ clientId })).client.name).toBe('The Debtor');
});
