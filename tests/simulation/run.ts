// npm run simulate -- [--orders 10000] [--seed 1], or --open FOLDER to look into the database of a run that failed.
import { once } from 'node:events';
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { clusterFolder } from '#cli/postgres/cluster.ts';
import { startPostgres } from '#cli/postgres/embedded.ts';
import { findHome } from '#cli/postgres/home.ts';
import { migrate } from '#lib/core/database/migrate.ts';
import { startThrowawayPostgres } from '#scripts/schema/throwaway-postgres.ts';
import { simulate } from './simulate.ts';

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

async function open(dataDir: string) {
  if (!fs.existsSync(clusterFolder(findHome(dataDir)))) refuse(`There is no database in ${dataDir}.`);
  const postgres = await startPostgres(dataDir, { durable: false });
  console.log(`It is at ${postgres.url} until you press Ctrl-C.`);
  const keepAlive = setInterval(() => undefined, 60_000);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  clearInterval(keepAlive);
  await postgres.stop();
}

async function run(orders: number, seed: number) {
  if (!Number.isInteger(seed) || !Number.isInteger(orders) || orders < 1 || orders > 100_000)
    refuse('--orders takes a whole number from 1 to 100000, and --seed a whole number.');
  await ensureNextBuild();
  const postgres = await startThrowawayPostgres();
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => postgres.discard().finally(() => process.exit(1)));
  const startedAt = Date.now();
  const seconds = () => Math.round((Date.now() - startedAt) / 1000);
  try {
    await migrate(postgres.url);
    const result = await simulate({
      databaseUrl: postgres.url,
      seed,
      orders,
      stepsARound: Math.min(1000, orders * 4),
      killsARound: 1,
      onRound: (progress) => console.log(`${progress.orders} orders audited after ${seconds()} s`),
    });
    console.log(JSON.stringify({ seed, seconds: seconds(), ...result }, null, 2));
  } catch (error) {
    console.error(error);
    const dataDir = await postgres.keep();
    refuse(`The database is kept in ${dataDir}. To query it: npm run simulate -- --open ${dataDir}`);
  }
  await postgres.discard();
}

const { values } = parseArgs({
  options: {
    orders: { type: 'string', default: '10000' },
    seed: { type: 'string', default: '1' },
    open: { type: 'string' },
  },
});
await (values.open ? open(values.open) : run(Number(values.orders), Number(values.seed)));
