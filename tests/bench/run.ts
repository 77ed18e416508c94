// npm run bench -- [--scale 10] [--seconds 15] [--only catalogue,search]
import { parseArgs } from 'node:util';
import { withConnection } from '#lib/core/database/connection.ts';
import { runningPostgresUrl } from '#cli/postgres/embedded.ts';
import { createInstance } from '#tests/support/launch.ts';
import { nextServerOf } from '#tests/support/processes.ts';
import { standInAt } from '#tests/support/stand-in.ts';
import { fill, sizeAt } from './fill.ts';
import { send } from './load.ts';
import { CLIENTS, measure, peakMbOf } from './measure.ts';
import { SCENARIO_NAMES, scenariosFor } from './scenarios.ts';

const SETTINGS = { RATE_LIMITS: 'off' };

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

function readFlags() {
  const { values } = parseArgs({
    options: {
      scale: { type: 'string', default: '1' },
      seconds: { type: 'string', default: '15' },
      only: { type: 'string', default: SCENARIO_NAMES.join() },
    },
  });
  const [scale, seconds, only] = [Number(values.scale), Number(values.seconds), values.only.split(',')];
  if (!Number.isInteger(scale) || scale < 1 || scale > 10) refuse('--scale takes a whole number from 1 to 10.');
  if (!(seconds >= 1 && seconds <= 60)) refuse('--seconds takes a number from 1 to 60.');
  if (!only.every((name) => SCENARIO_NAMES.includes(name))) refuse(`--only takes some of: ${SCENARIO_NAMES.join()}.`);
  return { size: sizeAt(scale), seconds, names: SCENARIO_NAMES.filter((name) => only.includes(name)) };
}

const { size, seconds, names } = readFlags();
const instance = await createInstance();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => instance.discard().finally(() => process.exit(1)));

try {
  console.error(`Building, then writing ${size.beers} beers and ${size.orders} orders…`);
  const filler = await instance.start(SETTINGS);
  await fill(instance, runningPostgresUrl(instance.dataDir), size);
  await filler.stop();

  // From nothing running, so it includes starting PostgreSQL.
  const startedAt = performance.now();
  const server = await instance.start(SETTINGS);
  await send(`${instance.url}/api/health`);
  const startMs = Math.round(performance.now() - startedAt);

  const results = await withConnection(runningPostgresUrl(instance.dataDir), async (sql) => {
    const scenarios = await scenariosFor(instance, sql, size, CLIENTS);
    const context = { sql, standIn: standInAt(instance.standInUrl), seconds };
    const measured = [];
    for (const name of names) measured.push(await measure(name, scenarios[name], context));
    return measured;
  });
  for (const line of [
    ...results,
    { startMs, peakMb: peakMbOf(nextServerOf(server.pid)), launcherMb: peakMbOf(server.pid) },
  ])
    console.log(JSON.stringify(line));
  if (results.some(({ errors }) => errors > 0)) process.exitCode = 1;
} finally {
  await instance.discard();
}
