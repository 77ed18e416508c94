import { afterEach, expect, it } from 'vitest';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { checkOut, heldOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
const terms = { kind: 'days', days: 14 };
afterEach(() => setClockOffset(0));

const ask = (buyer, { team }, more = {}) =>
  buyer.api.askForAccount({ slug: team.slug, businessName: 'The Plough', postcode: 'la11hs', ...more });
const waiting = async ({ api, teamId }) => (await api.listAccountRequests({ teamId })).results;
const requestEmails = async (brewery) => (await subjectsSentTo(brewery)).filter((one) => one.includes('asking'));
const people = () => Promise.all([newBrewery(app, { onboarded: false }), newUser(app)]);

it('a stranger asks once however often they press, is granted terms, and orders on them', async () => {
  const [brewery, buyer] = await people();
  const { api, teamId } = brewery;
  await Promise.all([1, 2, 3].map(() => ask(buyer, brewery, { message: 'See https://plough.example' })));
  expect(await requestEmails(brewery)).toEqual(['The Plough is asking for an account']);
  expect(JSON.stringify(await db().mail.findMany({ where: { to: brewery.email } }))).not.toContain('plough.example');
  expect((await api.getDashboard({ teamId })).dashboard.accountRequests.total).toBe(1);
  expect((await api.listClients({ teamId })).total).toBe(0);
  const [request] = await waiting(brewery);
  expect(request).toMatchObject({ postcode: 'LA1 1HS', user: { email: buyer.email }, client: null });

  const grant = () => api.grantAccountRequest({ accountRequestId: request.id, terms, creditLimitMinor: 50_000 });
  const granted = (await Promise.allSettled([grant(), grant()])).flatMap(({ value }) => value?.client ?? []);
  expect(granted).toMatchObject([{ name: 'The Plough', terms, creditLimitMinor: 50_000, loginCount: 1 }]);
  expect(await subjectsSentTo(buyer)).toEqual([`You have an account with ${brewery.team.name}`]);
  expect((await buyer.api.getOwnAccount({ slug: brewery.team.slug })).account).toEqual({ terms, request: null });
  await expect(ask(buyer, brewery)).rejects.toThrow('already have an account');
  const { orders } = await checkOut(buyer, [[await brewery.sell(), 1]], { onAccount: [teamId] });
  expect((await api.getClient({ clientId: orders[0].clientId })).client.name).toBe('The Plough');
});

it('a request names the client that its buyer orders for, and is settled by terms given on that client’s page', async () => {
  const { brewery, buyer, order } = await heldOrder(app);
  await ask(buyer, brewery);
  const [request] = await waiting(brewery);
  expect(request.client).toMatchObject({ id: order.clientId, name: 'The Packhorse' });
  await brewery.api.updateClient({ clientId: order.clientId, terms });
  expect(await waiting(brewery)).toEqual([]);
  await expect(brewery.api.declineAccountRequest({ accountRequestId: request.id })).rejects.toThrow('been answered');
});

it('a buyer who is declined is told, and waits 30 days to ask again', async () => {
  const [brewery, buyer] = await people();
  await ask(buyer, brewery);
  const [{ id: accountRequestId }] = await waiting(brewery);
  await brewery.api.declineAccountRequest({ accountRequestId, reason: 'After three orders' });
  expect(JSON.stringify(await db().mail.findMany({ where: { to: buyer.email } }))).toContain('After three orders');
  await expect(brewery.api.grantAccountRequest({ accountRequestId, terms })).rejects.toMatchObject({ status: 409 });
  setClockOffset(29 * DAY);
  await expect(ask(buyer, brewery)).rejects.toThrow('You can ask again after');
  setClockOffset(31 * DAY);
  expect((await ask(buyer, brewery)).account.request.isDeclined).toBe(false);
  setClockOffset(62 * DAY);
  expect(await waiting(brewery)).toEqual([]);
});

it('a plan with no room grants nothing, and leaves the request waiting', async () => {
  const [brewery, buyer] = await people();
  const { api, teamId } = brewery;
  const { maxClientsWithTerms: length } = (await api.getCreditSettings({ teamId })).creditSettings;
  const full = { teamId, name: 'Pub', termsKind: 'days', termsDays: 30, createdAt: new Date() };
  await db().client.createMany({ data: Array.from({ length }, () => full) });
  await ask(buyer, brewery);
  const [{ id: accountRequestId }] = await waiting(brewery);
  await expect(api.grantAccountRequest({ accountRequestId, terms })).rejects.toMatchObject({ code: 'limit_reached' });
  expect([await db().client.count({ where: { teamId } }), (await waiting(brewery)).length]).toEqual([length, 1]);
});

it('a crowd of new accounts sends a brewery ten emails in a day, and no link', async () => {
  const [brewery] = await people();
  const crowd = await Promise.all(Array.from({ length: 13 }, () => newUser(app)));
  await Promise.all(crowd.map((buyer) => ask(buyer, brewery, { businessName: 'win.example' })));
  expect(await requestEmails(brewery)).toEqual(Array(10).fill('win example is asking for an account'));
  expect(await waiting(brewery)).toHaveLength(13);
});
