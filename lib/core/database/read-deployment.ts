import type pg from 'pg';

/** What a database says that it is, read without Prisma so that it may be of any version. Null for a new one. */
export async function readDeployment(client: pg.Client): Promise<{ mode: string; seededAt: Date | null } | null> {
  const found = await client.query(`SELECT WHERE to_regclass('"Deployment"') IS NOT NULL`);
  if (!found.rowCount) return null;
  const { rows } = await client.query<{ mode: string; seededAt: Date | null }>('SELECT * FROM "Deployment"');
  return rows[0] ?? null;
}
