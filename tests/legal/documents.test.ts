import { beforeAll, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { checkOut, stockOf } from '#tests/support/trade.ts';

const app = testApp();

let operator, asInstalled;
beforeAll(async () => {
  operator = await newOperator(app);
  asInstalled = {
    ...(await app.client().listLegalDocuments({})),
    terms: await outcomeOf(app.client().getLegalDocument({ kind: 'terms' })),
    agreements: await agreementsOf(await register('first@people.example')),
  };
});

async function publish(kind, body = crypto.randomUUID(), more = {}) {
  return (await operator.api.publishLegalDocument({ kind, body, ...more })).document.version;
}

async function register(email, more = {}) {
  const { accessToken } = await app.client().register({ email, name: 'Pat', password: PASSWORD, ...more });
  return { api: app.client(accessToken) };
}

const agreementsOf = async ({ api }) => (await api.listAgreements({})).agreements;

it('comes with no legal text, and records no agreement to any', () => {
  expect(asInstalled).toEqual({ documents: [], terms: 404, agreements: [] });
});

it('numbers each change, keeps every version as it was, and logs who published it', async () => {
  const read = async (version?) => (await app.client().getLegalDocument({ kind: 'contact', version })).document.body;
  const versions = [await publish('contact', 'One'), await publish('contact', 'Two'), await publish('contact', 'Two')];
  expect([versions, await read(), await read(1)]).toEqual([[1, 2, 2], 'Two', 'One']);
  await expect(db().legalDocument.updateMany({ data: { body: 'Forged' } })).rejects.toThrow();
  const [entry] = (await operator.api.listAuditLog({ teamId: operator.teamId })).results;
  expect(entry).toMatchObject({ summary: 'Published version 2 of the contact details', actorEmail: operator.email });
});

it('lets only one of two operators replace the same version', async () => {
  const replaces = await publish('privacy');
  const both = ['Mine', 'Theirs'].map((body) => outcomeOf(publish('privacy', body, { replaces })));
  expect((await Promise.all(both)).sort()).toEqual([409, 'ok']);
});

it('records the versions shown at sign-up, and refuses one that has been replaced', async () => {
  const [old, terms, privacy] = [await publish('terms'), await publish('terms'), await publish('privacy')];
  expect(await outcomeOf(register('pat@people.example', { agreedTo: { terms: old, privacy } }))).toBe(409);
  const agreements = await agreementsOf(await register('pat@people.example', { agreedTo: { terms, privacy } }));
  expect(agreements).toHaveLength(2);
  expect(agreements.find(({ kind }) => kind === 'terms')).toMatchObject({
    version: terms,
    occasion: 'register',
    wasNamed: true,
  });
});

it('records the version shown at checkout, and sets nothing aside for one that has been replaced', async () => {
  const [buyer, variant] = [await newUser(app), await (await newBrewery(app)).sell()];
  const [old, terms] = [await publish('terms'), await publish('terms')];
  const order = (version) => checkOut(buyer, [[variant, 1]], { agreedTo: { terms: version } });
  expect([await outcomeOf(order(old)), (await stockOf(variant)).committed]).toEqual([409, 0]);
  expect((await order(terms)).id).toBe((await order(terms)).id);
  const { agreements } = await operator.api.listUserAgreements({ userId: buyer.id });
  expect(agreements.filter(({ kind }) => kind === 'terms')).toMatchObject([
    { version: terms, occasion: 'checkout', wasNamed: true },
  ]);
});

it('lets a program that names no version register and check out, and records only what was in force', async () => {
  const version = await publish('terms');
  const buyer = await register('program@people.example');
  await checkOut(buyer, [[await (await newBrewery(app)).sell(), 1]]);
  expect((await agreementsOf(buyer)).filter(({ kind }) => kind === 'terms')).toMatchObject([
    { version, occasion: 'checkout', wasNamed: false },
    { version, occasion: 'register', wasNamed: false },
  ]);
});
