// Times who owes what for a large brewery, in a database of its own: node tests/bench/debtors.ts
import { randomUUID } from 'node:crypto';
import { readConfig, setConfig } from '#lib/core/config.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { migrate } from '#lib/core/database/migrate.ts';
import { closeDatabase } from '#lib/core/db.ts';
import { listDebtors } from '#lib/debtors/list-debtors.ts';
import { createScratchDatabase } from '#scripts/schema/scratch-database.ts';
import { startThrowawayPostgres } from '#scripts/schema/throwaway-postgres.ts';

const team = { id: randomUUID(), timeZone: 'Europe/London' };
const idOf = (kind: number, n: string) => `('00000000-0000-7000-800${kind}-' || lpad(to_hex(${n}), 12, '0'))::uuid`;

// 100,000 invoices over 2024 and 2025, for 5,000 clients. Each is paid after 10 to 69 days, except one in 200, which never is.
// Only the ledger is read, so foreign keys and triggers are off and no order is written.
const FILL = `
  SET session_replication_role = replica;
  INSERT INTO "Client" (id, "teamId", name, email, "createdAt")
  SELECT ${idOf(0, 'n')}, '${team.id}', 'The Crown ' || n, CASE WHEN n % 10 > 0 THEN n || '@bench.example' END, now()
  FROM generate_series(0, 4999) n;
  CREATE TEMP TABLE sold AS
  SELECT ${idOf(1, 'i')} AS invoice, ${idOf(2, 'i')} AS receipt, ${idOf(0, 'abs(hashint4(i)) % 5000')} AS client, day,
    CASE WHEN i % 200 > 0 AND day + 10 + i % 60 < '2026-01-01' THEN (day + 10 + i % 60)::text END AS paid
  FROM generate_series(1, 100000) i, LATERAL (SELECT '2024-01-01'::date + i * 730 / 100000 AS day) issued;
  INSERT INTO "AccountEntry" (id, "teamId", "clientId", kind, "amountMinor", date, "dueDate", "openMinor", "matchedOn", "orderId", "documentId", "createdAt")
  SELECT invoice, '${team.id}', client, 'invoice', 36000, day, day + 30, 36000 * (paid IS NULL)::int, coalesce(paid, ''), invoice, invoice, now() FROM sold;
  INSERT INTO "AccountEntry" (id, "teamId", "clientId", kind, "amountMinor", date, "matchedOn", method, "createdAt")
  SELECT receipt, '${team.id}', client, 'receipt', -36000, paid, paid, 'cash', now() FROM sold WHERE paid IS NOT NULL;
  INSERT INTO "Allocation" ("debitId", "creditId", "amountMinor", date, "createdAt")
  SELECT invoice, receipt, 36000, paid, now() FROM sold WHERE paid IS NOT NULL`;

const postgres = await startThrowawayPostgres();
try {
  const { url } = await createScratchDatabase(postgres.url);
  await migrate(url);
  await withConnection(url, async (client) => {
    await client.query(FILL);
    await client.query('VACUUM ANALYZE');
  });
  setConfig(readConfig({ DATABASE_URL: url, APP_SECRET: 'a-secret-for-the-benchmark' }));
  for (const asAt of ['2025-12-31', '2025-11-30', '2024-12-31', '2024-03-31']) {
    const input = listDebtors.input.parse({ teamId: team.id, asAt });
    const times = [];
    let debtors;
    for (let round = 0; round < 15; round++) {
      const startedAt = performance.now();
      debtors = (await listDebtors.run({ input, team })).total;
      times.push(Math.round(performance.now() - startedAt));
    }
    times.sort((one, other) => one - other);
    console.log(JSON.stringify({ asAt, debtors, bestMs: times[0], medianMs: times[7] }));
  }
} finally {
  await closeDatabase();
  await postgres.discard();
}
