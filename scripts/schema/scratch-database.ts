import { randomBytes } from 'node:crypto';
import { withConnection } from '#lib/core/database/connection.ts';

export interface ScratchDatabase {
  name: string;
  url: string;
  drop(): Promise<void>;
}

/** A new database on the server at `serverUrl`: empty, or a copy of `template`. */
export async function createScratchDatabase(serverUrl: string, template = 'template0'): Promise<ScratchDatabase> {
  const name = `scratch_${randomBytes(8).toString('hex')}`;
  await withConnection(serverUrl, (client) =>
    client.query(`CREATE DATABASE ${name} TEMPLATE ${client.escapeIdentifier(template)}`),
  );
  const url = new URL(serverUrl);
  url.pathname = name;
  return {
    name,
    url: url.href,
    async drop() {
      await withConnection(serverUrl, (client) => client.query(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
    },
  };
}
