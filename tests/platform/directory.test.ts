import { beforeAll, expect, test } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newSupportStaff, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

let operator, brewery, buyer;
beforeAll(async () => {
  operator = await newOperator(app);
  const sale = await paidOrder(app, { name: 'Bière Fell', city: 'Kendal', phone: '01539 000000' });
  ({ brewery, buyer } = sale);
  await holdBasket(app, buyer, [[sale.variant, 1]]);
  await app.control(`payment_intents/${sale.intentId}/dispute`);
  await app.settle();
  await db().payment.update({ where: { orderId: sale.orderId }, data: { owedMinor: 1234 } });
  await newBrewery(app, { name: 'Idle', onboarded: false });
});

test('breweries and users are listed with their paid orders, disputes and debt', async () => {
  const figures = { paidOrders: 1, paidMinor: 36_000, disputes: 1, openDisputes: 1 };
  expect((await operator.api.listPlatformTeams({})).results).toMatchObject([
    { name: 'Idle', paidOrders: 0, paidMinor: 0, disputes: 0, owedMinor: 0 },
    { ...figures, owedMinor: 1234, phone: '01539 000000', members: [{ user: { email: brewery.email } }] },
  ]);
  expect((await operator.api.getPlatformUser({ userId: buyer.id })).user).toMatchObject({
    ...figures,
    standing: 'active',
    businessName: 'The Packhorse',
  });
});

test('they are found by name, town or email, and a wildcard is only text', async () => {
  const teams = async (search) => (await operator.api.listPlatformTeams({ search })).results.map(({ id }) => id);
  const users = async (search) => (await operator.api.listPlatformUsers({ search })).results.map(({ id }) => id);
  for (const search of ['BIERE kendal', brewery.email]) expect(await teams(search)).toEqual([brewery.teamId]);
  for (const search of ['pat BUYER', buyer.email]) expect(await users(search)).toEqual([buyer.id]);
  for (const search of ['%', '\\', '＼', '％']) expect([await teams(search), await users(search)]).toEqual([[], []]);
});

test('decisions and notes are in the operators’ log, which support can read and the brewery cannot', async () => {
  const { api, teamId } = await newBrewery(app, { name: 'Noted', onboarded: false });
  const support = await newSupportStaff(app, operator);
  await operator.api.addOperatorNote({ subjectId: teamId, text: 'Rang them, no answer' });
  for (let repeat = 0; repeat < 2; repeat++) await operator.api.suspendTeam({ teamId, reason: 'Unreachable' });
  await operator.api.restoreTeam({ teamId });

  const { results } = await support.api.listPlatformAuditLog({ subjectId: teamId, direction: 'asc' });
  expect(results.map(({ summary, actorEmail }) => [summary, actorEmail])).toEqual([
    ['Note on Noted: Rang them, no answer', operator.email],
    ['Suspended Noted: “Unreachable”', operator.email],
    ['Restored Noted', operator.email],
  ]);
  expect((await api.listAuditLog({ teamId })).total).toBe(0);
  expect((await support.api.listPlatformAuditLog({ search: 'Test Pale' })).total).toBe(0);
  expect(await outcomeOf(operator.api.addOperatorNote({ subjectId: results[0].id, text: 'Who?' }))).toBe(404);
});

test('notes about a user go when they erase their account', async () => {
  const { api, id: subjectId } = await newUser(app);
  await operator.api.addOperatorNote({ subjectId, text: 'Prefers a call' });
  expect((await operator.api.listPlatformAuditLog({ subjectId })).total).toBe(1);
  await api.eraseAccount({ password: PASSWORD });
  expect((await operator.api.listPlatformAuditLog({ subjectId })).total).toBe(0);
});
