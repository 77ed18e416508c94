// npm run simulate -- [--orders 10000] [--seed 1]
import { parseArgs } from 'node:util';
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { migrate } from '#lib/core/database/migrate.ts';
import { startThrowawayPostgres } from '#scripts/schema/throwaway-postgres.ts';
import { simulate } from './simulate.ts';

const { values } = parseArgs({
  options: { orders: { type: 'string', default: '10000' }, seed: { type: 'string', default: '1' } },
});
const [orders, seed] = [Number(values.orders), Number(values.seed)];
if (!Number.isInteger(seed) || !Number.isInteger(orders) || orders < 1 || orders > 100_000) {
  console.error('--orders takes a whole number from 1 to 100000, and --seed a whole number.');
  process.exit(1);
}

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
} finally {
  await postgres.discard();
}
