// Times the palette's request on a running demo, to which it adds a large brewery: node tests/bench/quick-search.ts PORT DATA_DIR
import { runningPostgresUrl } from '#cli/postgres/embedded.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { newSeller } from '#tests/e2e/support/traders.ts';

const [CLIENTS, ORDERS, TRIES] = [5000, 100_000, 9];
const [port, dataDir] = process.argv.slice(2);
if (!dataDir) throw new Error("Give the demo's port and its DATA_DIR.");
process.env.E2E_BASE_URL = `http://127.0.0.1:${port}`;
process.env.E2E_STAND_IN_URL = `http://127.0.0.1:${Number(port) + 1}`;

const oneOf = (words: string, n: string) => `(string_to_array('${words}', ' '))[1 + ${n} % ${words.split(' ').length}]`;
const NAME = `'The ' || ${oneOf('Red White Black Old Royal Golden Jolly', 'n')} || ' ' || ${oneOf('Lion Hart Swan Crown Oak Bell Plough Anchor Fleece Ship Bull', 'n')} || ' ' || n`;
const ADDRESS = `jsonb_build_object('line1', n || ' High Street', 'city', ${oneOf('Leeds York Kendal Hull Ripon Otley Selby Bath Ely Derby Truro Wells Louth', 'n')}, 'postcode', 'LS' || 1 + n % 29 || ' ' || n % 9 || 'AP')`;

// The orders have no lines, since a search reads only their own row. Triggers are off, as they only keep counts.
const fill = (teamId: string) => `
  SET session_replication_role = replica;
  CREATE TEMP TABLE pub AS SELECT n, gen_random_uuid() AS id, ${NAME} AS name, ${ADDRESS} AS address FROM generate_series(1, ${CLIENTS}) n;
  INSERT INTO "Client" (id, "teamId", name, "isNamedByBrewery", "createdAt") SELECT id, '${teamId}', name, true, now() FROM pub;
  INSERT INTO "ClientSite" (id, "clientId", address, "isDefault") SELECT id, id, address, true FROM pub;
  INSERT INTO "Order" (id, "teamId", "clientId", "paymentMethod", status, "cancelReason", "businessName", "deliveryAddress", "beerNames",
    "subtotalMinor", "deliveryMinor", "deliveryVatRateBps", "vatMinor", "totalMinor", "feePercentBps", "feeFixedMinor", "feeMinor", "createdAt", "placedAt")
  SELECT gen_random_uuid(), '${teamId}', id, 'account', 'cancelled', 'rejected', name, address,
    'Heron Pale' || CASE WHEN i < ${ORDERS / 10} THEN E'\\nWinter Porter' ELSE '' END, 10000, 0, 2000, 2000, 12000, 0, 0, 0, at, at
  FROM generate_series(1, ${ORDERS}) i JOIN pub ON n = 1 + i % ${CLIENTS}, LATERAL (SELECT now() - interval '10 minutes' * (${ORDERS} - i) AS at) placed`;

const { api, id: teamId, sell, email } = await newSeller({ onboarded: false });
await sell({ name: 'Heron Pale' });
const oldest = await withConnection(runningPostgresUrl(dataDir), async (sql) => {
  await sql.query(fill(teamId));
  await sql.query('VACUUM ANALYZE "Order", "Client", "ClientSite"');
  return (await sql.query('SELECT min(number) FROM "Order" WHERE "teamId" = $1', [teamId])).rows[0].min;
});

console.log(`${email} has ${ORDERS} orders from ${CLIENTS} clients. Milliseconds, of ${TRIES} tries:`);
const results = {};
for (const search of [
  'c',
  'zq',
  'crown',
  'red lion 77',
  'crwon',
  'heron',
  'porter',
  'kendal',
  'ls14 4ap',
  `#${oldest}`,
  'nowhere',
]) {
  const times: number[] = [];
  for (let tried = 0; tried < TRIES; tried++) {
    const startedAt = performance.now();
    const { orders, clients } = await api.quickSearch({ teamId, search });
    times.push(Math.round(performance.now() - startedAt));
    times.sort((a, b) => a - b);
    results[search] = {
      least: times[0],
      median: times[times.length >> 1],
      orders: orders.length,
      clients: clients.length,
    };
  }
}
console.table(results);
