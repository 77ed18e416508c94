import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { config } from '#lib/core/config.ts';
import { isDatabaseDown } from '#lib/core/database/database-down.ts';
import { watchDatabase } from '#lib/core/database/database-watch.ts';
import { closeDatabase } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser, PASSWORD } from '#tests/support/people.ts';
import { cableTo } from './support/cable.ts';

const app = testApp();
const PATIENTLY = { timeout: 30_000 };
const UNAVAILABLE = { status: 503, code: 'unavailable' };
let cable, user;

beforeAll(async () => {
  cable = await cableTo(config().databaseUrl);
  await closeDatabase();
  app.configure({ DATABASE_URL: cable.url });
  user = await newUser(app);
});
afterAll(() => cable.close());

test('a query, a raw query and a transaction each give 503 while the database is cut off', async () => {
  cable.cut();
  await expect(user.api.getMe({})).rejects.toMatchObject(UNAVAILABLE);
  await expect(app.client().listShopBeers({})).rejects.toMatchObject(UNAVAILABLE);
  const newcomer = { email: 'new@people.example', name: 'New', password: PASSWORD };
  await expect(app.client().register(newcomer)).rejects.toMatchObject(UNAVAILABLE);
  cable.mend();
  expect((await user.api.getMe({})).user.id).toBe(user.id);
});

test('a request to a database that has gone silent is failed, and not left waiting', async () => {
  const watch = await watchDatabase(500);
  onTestFinished(watch.stop);
  cable.freeze();
  await expect(user.api.getMe({})).rejects.toMatchObject(UNAVAILABLE);
  await expect.poll(isDatabaseDown, PATIENTLY).toBe(true);
  cable.mend();
  await expect.poll(isDatabaseDown, PATIENTLY).toBe(false);
  expect((await user.api.getMe({})).user.id).toBe(user.id);
});
