import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '#lib/core/errors.ts';
import { readIfPresent } from '#cli/system/files.ts';
import { clusterFolder, clusterUrl, passwordFileIn, prepareCluster } from './cluster.ts';
import { findHome } from './home.ts';
import { ensurePostmaster, findPostmaster, isRunning, stopPostmaster } from './postmaster.ts';

export interface EmbeddedPostgres {
  url: string;
  /** Where the data is. Outside DATA_DIR when PostgreSQL's user cannot reach that. */
  home: string;
  stop(): Promise<void>;
}

const WATCH_INTERVAL_MS = 1000;

/** The address of a DATA_DIR's PostgreSQL, while some process is running it. */
export function runningPostgresUrl(dataDir: string): string | null {
  const home = findHome(dataDir);
  const postmaster = findPostmaster(clusterFolder(home));
  const password = readIfPresent(passwordFileIn(home))?.trim();
  return postmaster && password ? clusterUrl({ password }, postmaster.port) : null;
}

/** Runs the PostgreSQL of a DATA_DIR until `stop`. The caller makes sure that nobody else is using the folder. */
export async function startPostgres(dataDir: string, { durable = true } = {}): Promise<EmbeddedPostgres> {
  const cluster = await prepareCluster(dataDir, durable);
  let postmaster = await ensurePostmaster(cluster);
  const stopping = new AbortController();

  // Polled, because an adopted server is not our child and sends no exit event.
  async function restartWheneverItDies(): Promise<void> {
    while (await sleep(WATCH_INTERVAL_MS, true, { signal: stopping.signal }).catch(() => false)) {
      if (isRunning(postmaster)) continue;
      console.error('PostgreSQL stopped unexpectedly. Starting it again.');
      try {
        postmaster = await ensurePostmaster(cluster, postmaster.port);
      } catch (error) {
        console.error(messageOf(error));
      }
    }
  }
  const watching = durable ? restartWheneverItDies() : null;

  return {
    url: clusterUrl(cluster, postmaster.port),
    home: cluster.home,
    async stop() {
      stopping.abort();
      await watching;
      await stopPostmaster(postmaster);
    },
  };
}
