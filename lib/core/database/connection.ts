import pg from 'pg';

const CONNECT_TIMEOUT_MS = 10_000;

/**
 * Prisma reads every time as UTC. This is a statement, and not a start-up option, because an option in DATABASE_URL
 * would replace ours, and some poolers refuse options.
 */
export const SET_UTC = "SET TIME ZONE 'UTC'";

export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on('error', () => {});
  await client.connect();
  try {
    await client.query(SET_UTC);
    return await work(client);
  } finally {
    await client.end();
  }
}

export function canConnect(url: string): Promise<boolean> {
  return withConnection(url, async () => true).catch(() => false);
}

/** Does the work while no other process, on any machine, holds the same lock. A killed holder's lock is freed. */
export function withAdvisoryLock<T>(url: string, lock: number, work: () => Promise<T>): Promise<T> {
  return withConnection(url, async (client) => {
    await client.query('SELECT pg_advisory_lock($1)', [lock]);
    return work();
  });
}
