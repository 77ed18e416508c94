import { expect, test } from 'vitest';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { pruneOldRecords } from '#lib/operating/prune.ts';
import { testApp } from '#tests/support/app.ts';
import { newGuest, PASSWORD } from '#tests/support/people.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { paidOrder } from '#tests/support/trade.ts';

const app = testApp();

const TABLES = 'stripeEvent reconciliation session sessionToken emailLink staffInvitation cart mail image auditEntry';
const countsOf = async (tables: string) =>
  Object.fromEntries(await Promise.all(tables.split(' ').map(async (name) => [name, await db()[name].count()])));
const jobNames = async () =>
  (await db().$queryRaw`SELECT task_identifier FROM graphile_worker.jobs`).map((job) => job.task_identifier);

async function pruneAfter(days: number) {
  app.advanceClock(days * DAY);
  await pruneOldRecords.run({});
  return countsOf(TABLES);
}

test('old records go in their time, and what is in use or is about money stays', async () => {
  const { brewery, variant } = await paidOrder(app);
  const { beerId } = await db().variant.findUniqueOrThrow({ where: { id: variant.id } });
  for (const colour of ['red', 'blue']) await brewery.api.uploadBeerPhoto({ beerId, image: await plainPhoto(colour) });
  await app.client().register({ email: 'passing@pub.example', name: 'Pat', password: PASSWORD });
  await brewery.api.inviteStaff({ teamId: brewery.teamId, email: 'new@brewery.example', role: 'member' });
  await newGuest(app).api.setCartItem({ variantId: variant.id, quantity: 1 });
  await app.settle();
  const event = { type: 'charge.updated', receivedAt: now() };
  await db().stripeEvent.create({ data: { ...event, id: 'evt_unprocessed' } });
  const many = Array.from({ length: 5100 }, (_, index) => ({ ...event, id: `evt_${index}`, processedAt: now() }));
  await db().stripeEvent.createMany({ data: many });
  const run = { finishedAt: now(), eventsRecovered: 0, ordersChecked: 0, ordersRepaired: 0, problems: [] };
  await db().reconciliation.createMany({ data: [fromNow(-DAY), now()].map((startedAt) => ({ ...run, startedAt })) });
  await db().$executeRaw`
    SELECT graphile_worker.permanently_fail_jobs(ARRAY[
      (graphile_worker.add_job('scheduled', '{"_cron": {}}', max_attempts => 1)).id,
      (graphile_worker.add_job('deliver-mail', max_attempts => 1)).id,
      (graphile_worker.add_job('for-the-operator')).id
    ])`;
  const kept = 'order orderEvent payment ledgerEntry document user';
  const [money, fresh] = [await countsOf(kept), await countsOf(TABLES)];
  expect(Object.values({ ...money, ...fresh })).not.toContain(0);

  expect(await pruneAfter(0)).toEqual(fresh);
  // The brewer's and the buyer's sign-ins are made to last.
  const afterAMonth = { ...fresh, session: 2, sessionToken: 2, emailLink: 0, cart: 1, mail: 0, image: 1 };
  expect(await pruneAfter(35)).toEqual(afterAMonth);
  expect(await jobNames()).toEqual(['for-the-operator']);
  const afterAQuarter = { ...afterAMonth, stripeEvent: 1, reconciliation: 1, staffInvitation: 0 };
  expect(await pruneAfter(60)).toEqual(afterAQuarter);
  expect(await pruneAfter(8 * 365)).toEqual({ ...afterAQuarter, auditEntry: 0 });
  expect(await countsOf(kept)).toEqual(money);
  expect((await fetch((await brewery.api.getBeer({ beerId })).beer.imageUrl)).status).toBe(200);
});
