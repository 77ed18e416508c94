import fs from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { startWorker } from '#lib/core/worker.ts';
import { testApp } from '#tests/support/app.ts';
import { createInstance } from '#tests/support/launch.ts';
import { newOperator } from '#tests/support/people.ts';

const app = testApp();
let site;
beforeAll(async () => void (site = await createInstance()));
afterAll(() => site.discard());

async function doctor(settings: Record<string, string>) {
  const command = site.spawn(settings, ['doctor']);
  const code = await command.exited;
  return { code, lines: command.output().trim().split('\n') };
}

test('before the first start it says what to do, exits with 1 and leaves nothing behind', async () => {
  const before = fs.readdirSync(site.dataDir);
  const { code, lines } = await doctor({ APP_URL: 'https://beer.example' });
  expect(code).toBe(1);
  expect(lines).toContainEqual(expect.stringMatching(/^FAILED +Database +No database is running.* Start Brewski/));
  expect(lines).toContainEqual(expect.stringMatching(/^FAILED +Stripe keys +Payments are off/));
  expect(lines).toContain('3 checks failed.');
  expect(fs.readdirSync(site.dataDir)).toEqual(before);
});

test('on a working site it prints a line a check and exits with 0, even where it may not write', async () => {
  await db().deployment.createMany({ data: { mode: 'demo' }, skipDuplicates: true });
  await newOperator(app);
  const readOnly = new URL(config().databaseUrl);
  readOnly.searchParams.set('options', '-c default_transaction_read_only=on');

  const worker = await startWorker([{ name: 'idle', payload: null, run: async () => undefined }]);
  const settings = { DATABASE_URL: readOnly.href, STRIPE_API_URL: app.sandboxUrl };
  const { code, lines } = await doctor(settings).finally(() => worker.stop());
  expect(lines.map((line) => line.split(/ {2,}/, 2).join(': '))).toEqual([
    'ok: Database',
    'ok: Worker',
    'ok: Operator',
    'ok: Mail',
    'ok: Stripe keys',
    'ok: Stripe account',
    'ok: Stripe Connect',
    'ok: Platform webhook',
    'ok: Connect webhook',
    'warning: Platform balance',
    'warning: Language model',
  ]);
  expect(code).toBe(0);
});
