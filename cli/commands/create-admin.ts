import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { validate } from '#lib/core/validate.ts';
import { ensurePrismaClient } from '#cli/build/prisma-client.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { readDeployment } from '#lib/core/database/read-deployment.ts';
import { reachDatabase } from '#cli/launcher/database.ts';
import type { Run } from '#lib/server/run.ts';
import { completeSettings, loadSettings } from '#cli/launcher/settings.ts';
import { Failure } from '#lib/core/errors.ts';
import type { Arguments } from './command.ts';
import { prompt } from './prompt.ts';

async function askForPassword(): Promise<string | undefined> {
  const password = await prompt('Password (or Enter, to have one made): ', { hidden: true });
  if (!password) return undefined;
  if (password === (await prompt('The same again: ', { hidden: true }))) return password;
  throw new Failure('The two passwords differ. Nothing was changed.');
}

async function gatherDetails(flags: Arguments['flags']): Promise<{ email: unknown; name: unknown; password?: string }> {
  const asks = process.stdin.isTTY && !flags['password-stdin'];
  if (!flags.email && !asks) throw new Failure('Give the operator’s address with --email.');
  const email = flags.email ?? (await prompt('Email: '));
  const name = flags.name ?? ((asks && (await prompt('Name: '))) || 'Operator');
  if (flags['password-stdin']) return { email, name, password: (await text(process.stdin)).replace(/\r?\n$/, '') };
  return { email, name, password: process.env.BREWSKI_ADMIN_PASSWORD || (asks ? await askForPassword() : undefined) };
}

export async function createAdmin(run: Run, { flags }: Arguments): Promise<void> {
  const config = loadSettings();
  const given = await gatherDetails(flags);
  await ensurePrismaClient(run.signal);
  const { createOperator, newOperator } = await import('#lib/operating/create-operator.ts');
  const operator = validate(newOperator, {
    ...given,
    password: given.password ?? randomBytes(15).toString('base64url'),
  });

  const url = await reachDatabase(config, run);
  const deployment = await withConnection(url, readDeployment);
  // Opening a new database would mark it for ever as a demo, when the likely cause is a forgotten setting.
  if (config.mode === 'demo' && deployment?.mode !== 'real' && !deployment?.seededAt) {
    throw new Failure('Set APP_URL first. Without it this is a demo, which makes its own operator when it starts.');
  }
  completeSettings(config, url);
  run.shutdown.add('the database pool', (await import('#lib/core/db.ts')).closeDatabase);
  await (await import('#lib/core/database/prepare-database.ts')).prepareDatabase();
  await createOperator(operator, { reset: flags.reset === true });

  console.log(`${operator.email} is an operator, and can sign in at ${config.appUrl}/sign-in`);
  if (given.password === undefined) console.log(`Password, shown only this once: ${operator.password}`);
}
