import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it } from 'vitest';
import { DAY, fromNow, HOUR, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { renderHtml } from '#lib/core/mail/render.ts';
import { sendScheduledLists } from '#lib/weekly-list/sending/schedule.ts';
import { sendListEmail } from '#lib/weekly-list/sending/send-list-email.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { DELIVERY, newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { addClient, listsTo } from './support.ts';

const app = testApp();
const setClock = (time: string) => setClockOffset(new Date(time).getTime() - Date.now());
afterEach(() => setClockOffset(0));

async function stocked(options = {}) {
  const brewery = await newBrewery(app, options);
  const { api, teamId } = brewery;
  return {
    ...brewery,
    variant: await brewery.sell(),
    send: async () => (await api.sendWeeklyList({ teamId })).mailing,
    sent: async () => (await api.listMailings({ teamId })).results,
  };
}

async function follower({ team }, emailVerifiedAt = now()) {
  const user = await newUser(app);
  await db().user.update({ where: { id: user.id }, data: { emailVerifiedAt } });
  await user.api.followBrewery({ slug: team.slug });
  return user;
}

const linesOf = ({ sections }) =>
  sections.flatMap(({ title, items }) =>
    items.flatMap(({ name, rows }) => rows.map(({ value, remark }) => `${title}: ${name}, ${value}, ${remark}`)),
  );

it('has the note, new beers first, and the client’s prices, stock and day as they are when it goes', async () => {
  setClock('2027-03-01T09:00:00Z');
  const brewery = await stocked();
  const { api, teamId, team, variant } = brewery;
  await db().beer.update({ where: { id: variant.beerId }, data: { name: 'Amber', onSaleAt: fromNow(-30 * DAY) } });
  await brewery.sell({ name: 'Zest', priceMinor: 20_000, stock: 4 });
  await brewery.sell({ name: 'Draft', showPublic: false });
  await brewery.sell({ name: 'Gone', stock: 0 });
  await db().variant.update({ where: { id: (await brewery.sell({ name: 'Promised' })).id }, data: { committed: 10 } });
  const operator = await newOperator(app);
  await operator.api.hideBeer({ beerId: (await brewery.sell({ name: 'Hidden' })).beerId, reason: 'Offensive name' });
  const days = { deliveryDays: [4], cutOffDaysBefore: 2, cutOffTime: '12:00' };
  await api.createDeliveryZone({ teamId, name: 'Town', postcodeAreas: ['LA'], ...days });
  const { priceList } = await api.createPriceList({ teamId, name: 'Friends', discountBps: 1000 });
  const client = await addClient(brewery, { deliveryAddress: DELIVERY.deliveryAddress, priceListId: priceList.id });
  const fan = await follower(brewery);
  await api.updateWeeklyList({ teamId, note: '<b>Hello</b> all' });

  await brewery.send();
  await api.updateVariant({ variantId: variant.id, priceMinor: 11_000, stock: 7 });
  await app.settle();

  const [{ content }] = await listsTo(client.email);
  expect(linesOf(content)).toEqual(['New this week: Zest, £180.00, 4 left', 'Also available: Amber, £99.00, 7 left']);
  expect(content.paragraphs).toEqual(['<b>Hello</b> all', 'Your next delivery is Thu 4 Mar. Order by 12:00 on 2 Mar.']);
  expect(content.action.path).toBe(`/shop/breweries/${team.slug}?view=sheet`);
  expect(renderHtml(content)).not.toContain('<b>Hello');
  expect(linesOf((await listsTo(fan.email))[0].content)[0]).toBe('New this week: Zest, £200.00, 4 left');

  const reader = { teamId, clientId: client.id };
  const preview = await api.previewWeeklyList(reader);
  expect(preview.content).toEqual({ ...content, unsubscribe: { path: '/unsubscribe' } });
  for (const text of [preview.text, await textOf(api.getWeeklyListPdf(reader))]) {
    expect(text).toMatch(/<b>Hello<\/b> all.*Thu 4 Mar.*Zest.*£180\.00.*Amber.*£99\.00.*view=sheet/s);
    expect(text).not.toMatch(/Draft|Gone|Promised|Hidden/);
  }
  await api.testWeeklyList(reader);
  expect(await listsTo(brewery.email)).toMatchObject([
    { subject: `Test: ${preview.subject}`, content: preview.content },
  ]);
  expect(await brewery.sent()).toMatchObject([{ status: 'sent', sent: 2 }]);
});

it('goes once to each address of its own clients and followers, and to no one else', async () => {
  const [brewery, rival] = await Promise.all([stocked(), stocked()]);
  const { api, teamId } = brewery;
  const [regular, leaver, unconfirmed] = [
    await follower(brewery),
    await follower(brewery),
    await follower(brewery, null),
  ];
  await joinClient(brewery, (await addClient(brewery, { email: regular.email })).id, regular);
  const [shared, archived, leftOut, late] = await Promise.all([1, 2, 3, 4].map(() => addClient(brewery)));
  await addClient(brewery, { email: shared.email });
  await addClient(brewery, { email: null });
  await joinClient(brewery, archived.id, leaver);
  await db().client.update({ where: { id: archived.id }, data: { archivedAt: now() } });
  await api.setClientListStatus({ clientId: leftOut.id, isLeftOut: true });
  const theirs = await addClient(rival);
  const audience = { clients: 3, followers: 0, optedOut: 1, withoutEmail: 1 };
  expect((await api.getWeeklyList({ teamId })).list.audience).toEqual(audience);

  const presses = await Promise.allSettled([brewery.send(), brewery.send()]);
  expect(presses.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  await db().client.update({ where: { id: late.id }, data: { archivedAt: now() } });
  await app.settle();

  const people = [regular, shared, leaver, unconfirmed, archived, leftOut, late, theirs];
  expect(await Promise.all(people.map(async ({ email }) => (await listsTo(email)).length))).toEqual([
    1, 1, 0, 0, 0, 0, 0, 0,
  ]);
  await expect(brewery.send()).rejects.toThrow('less than an hour ago');
  await expect(api.previewWeeklyList({ teamId, clientId: theirs.id })).rejects.toMatchObject({ status: 404 });
});

it('shows its progress, and stops midway for staff or for a suspension', async () => {
  const brewery = await stocked();
  const { api, teamId } = brewery;
  await Promise.all([1, 2, 3].map(() => addClient(brewery)));
  const { id: mailingId } = await brewery.send();
  await sendListEmail.run(await db().mailingRecipient.findFirst({ where: { mailingId } }));
  expect(await brewery.sent()).toMatchObject([{ status: 'sending', sent: 1, waiting: 2, recipients: 3 }]);
  await api.stopMailing({ mailingId });
  await app.settle();
  expect(await brewery.sent()).toMatchObject([{ status: 'stopped', sent: 1, waiting: 0 }]);

  await brewery.send();
  const operator = await newOperator(app);
  await operator.api.suspendTeam({ teamId, reason: 'Sending spam' });
  await app.settle();
  const { results } = await operator.api.listPlatformMailings({ breweryId: teamId });
  expect(results).toMatchObject([{ sent: 0, waiting: 0 }, { sent: 1 }]);
  for (const refused of [
    brewery.send,
    () => api.testWeeklyList({ teamId }),
    () => api.updateWeeklyList({ teamId, weekday: 1 }),
  ])
    await expect(refused()).rejects.toThrow('is suspended');
});

it('counts each order once, for the last list that its client had', async () => {
  const brewery = await stocked();
  const [reader, noEmail] = [await newAccount(brewery), await newAccount(brewery, { email: null, name: 'Quiet' })];
  await reader.order();
  for (const quantity of [2, 3]) {
    app.advanceClock(DAY);
    await brewery.send();
    await app.settle();
    await reader.order(quantity);
    await noEmail.order();
  }
  app.advanceClock(8 * DAY);
  await reader.order();
  expect(await brewery.sent()).toMatchObject([
    { orders: 1, ordersMinor: 30_000 },
    { orders: 1, ordersMinor: 20_000 },
  ]);
});

it('bounds an unchecked brewery: 100 emails, no links, and 3 lists a week across its owner’s breweries', async () => {
  const brewery = await stocked({ onboarded: false });
  const { api, teamId } = brewery;
  const data = Array.from({ length: 102 }, (_, n) => ({
    teamId,
    name: `Pub ${n}`,
    email: `${randomUUID()}@pub.example`,
    createdAt: now(),
  }));
  await db().client.createMany({ data });
  await api.updateWeeklyList({ teamId, note: 'Only £85.50 at https://spam.example/win' });
  const { content } = await api.previewWeeklyList({ teamId });
  expect(content.paragraphs[0]).toBe('Only £85.50 at https spam example/win');
  for (let n = 0; n < 3; n++) {
    const { id: mailingId, ...mailing } = await brewery.send();
    expect(mailing).toMatchObject({ recipients: 100, overLimit: 2 });
    await sendListEmail.run(await db().mailingRecipient.findFirst({ where: { mailingId } }));
    await api.stopMailing({ mailingId });
  }
  await expect(brewery.send()).rejects.toThrow('3 lists in a week');
  const { team } = await api.createTeam({ name: 'Another front' });
  expect((await api.getWeeklyList({ teamId: team.id })).list.sendsLeft).toBe(0);
  app.advanceClock(7 * DAY);
  expect((await api.getWeeklyList({ teamId })).list).toMatchObject({ sendsLeft: 3, obstacle: null });
  await db().$executeRaw`DELETE FROM graphile_worker._private_jobs`;
});

describe('on a schedule', () => {
  async function runAt(time: string) {
    setClock(time);
    await Promise.all([sendScheduledLists.run({}), sendScheduledLists.run({})]);
    await app.settle();
  }

  async function onMondays(settings = {}) {
    setClock('2027-06-01T12:00:00Z');
    const brewery = await stocked(settings);
    const client = await addClient(brewery);
    const { list } = await brewery.api.updateWeeklyList({
      teamId: brewery.teamId,
      weekday: 1,
      time: '09:00',
      note: 'Hello',
    });
    return { ...brewery, list, lists: () => listsTo(client.email) };
  }

  afterEach(() => db().weeklyList.deleteMany());

  it('goes once with two workers, at the team’s own time, and its note goes once unless repeated', async () => {
    const { api, teamId, list, lists } = await onMondays({ timeZone: 'America/New_York' });
    expect(list.nextAt).toBe('2027-06-07T13:00:00.000Z');
    await runAt('2027-06-07T12:58:00Z');
    expect(await lists()).toHaveLength(0);
    await runAt('2027-06-07T13:01:00Z');
    await api.updateWeeklyList({ teamId, time: '15:00' });
    await runAt('2027-06-07T19:01:00Z');
    expect(await lists()).toHaveLength(1);
    await runAt('2027-06-14T19:01:00Z');
    await api.updateWeeklyList({ teamId, weekday: 1, repeatsNote: true });
    await runAt('2027-06-21T19:01:00Z');
    expect((await lists()).map(({ content }) => content.paragraphs)).toEqual([['Hello'], [], ['Hello']]);
  });

  it('sends one list after downtime, and none that is stale, just sent or empty', async () => {
    const { api, variant, send, sent, lists } = await onMondays();
    await runAt('2027-06-21T15:00:00Z');
    expect(await lists()).toHaveLength(1);
    await runAt('2027-07-01T08:00:00Z');
    setClock('2027-07-05T06:00:00Z');
    await send();
    await app.settle();
    await runAt('2027-07-05T08:01:00Z');
    app.advanceClock(HOUR);
    await api.updateVariant({ variantId: variant.id, stock: 0 });
    await runAt('2027-07-12T08:01:00Z');
    expect(await lists()).toHaveLength(2);
    expect((await sent()).map(({ skippedReason }) => skippedReason)).toEqual([
      'No published beer is in stock.',
      'A list had gone out in the day before.',
      null,
      'The site was not running at the time.',
      null,
    ]);
  });
});
