import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { signalIfRunning } from '#cli/system/processes.ts';
import { clusterFolder } from '#cli/postgres/cluster.ts';
import { startPostgres } from '#cli/postgres/embedded.ts';
import { findHome, removeDataDir } from '#cli/postgres/home.ts';
import { findPostmaster } from '#cli/postgres/postmaster.ts';

export interface ThrowawayPostgres {
  url: string;
  discard(): Promise<void>;
  /** Stops it without deleting it, and gives its DATA_DIR. */
  keep(): Promise<string>;
}

/** A temporary DATA_DIR that PostgreSQL's user can enter. */
export function makeTemporaryDataDir(): string {
  const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), 'brewski-'));
  fs.chmodSync(dataDir, 0o711);
  return dataDir;
}

/** For a process that exits without cleaning up, as Vitest does when it is interrupted. */
function abandonPostgres(dataDir: string): void {
  const postmaster = findPostmaster(clusterFolder(findHome(dataDir)));
  if (postmaster) signalIfRunning(postmaster.pid, 'SIGQUIT');
  removeDataDir(dataDir);
}

export async function startThrowawayPostgres(): Promise<ThrowawayPostgres> {
  const dataDir = makeTemporaryDataDir();
  try {
    const postgres = await startPostgres(dataDir, { durable: false });
    const abandon = (): void => abandonPostgres(dataDir);
    process.once('exit', abandon);
    async function keep(): Promise<string> {
      process.off('exit', abandon);
      await postgres.stop();
      return dataDir;
    }
    return { url: postgres.url, keep, discard: async () => removeDataDir(await keep()) };
  } catch (error) {
    removeDataDir(dataDir);
    throw error;
  }
}
