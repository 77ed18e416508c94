import { ensurePrismaClient } from '#cli/build/prisma-client.ts';
import { loadSettings } from '#cli/launcher/settings.ts';
import { runningPostgresUrl } from '#cli/postgres/embedded.ts';
import { setConfig } from '#lib/core/config.ts';
import { Failure } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import type { Run } from '#lib/server/run.ts';

export async function doctor(run: Run): Promise<void> {
  const config = loadSettings();
  // Starting the embedded database would write to DATA_DIR, so only one that is already running is checked.
  setConfig({ ...config, databaseUrl: config.databaseUrl ?? runningPostgresUrl(config.dataDir) });
  await ensurePrismaClient(run.signal);
  const checks = await (await import('#lib/operating/doctor/run-checks.ts')).runChecks();

  const nameWidth = Math.max(...checks.map(({ name }) => name.length));
  for (const { status, name, message, remedy } of checks) {
    const mark = status === 'failed' ? 'FAILED' : status;
    console.log(`${mark.padEnd(7)}  ${name.padEnd(nameWidth)}  ${message}${remedy ? ` ${remedy}` : ''}`);
  }
  const failures = checks.filter(({ status }) => status === 'failed').length;
  if (failures > 0) throw new Failure(`${plural(failures, 'check')} failed.`);
}
