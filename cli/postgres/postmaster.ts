import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { canConnect } from '#lib/core/database/connection.ts';
import { Failure } from '#lib/core/errors.ts';
import { readIfPresent } from '#cli/system/files.ts';
import { anyFreePort } from '#cli/system/ports.ts';
import { findProcess, signalIfRunning } from '#cli/system/processes.ts';
import { waitUntil } from '#lib/core/wait.ts';
import { type Cluster, clusterUrl, processOptions } from './cluster.ts';

/** PostgreSQL's main process. */
export interface Postmaster {
  pid: number;
  port: number;
}

const RECOVERY_TIMEOUT_MS = 300_000;
const START_ATTEMPTS = 20;

// PostgreSQL's three ways to stop, gentlest first: wait for clients to leave, cut them off, skip the checkpoint too.
const SHUTDOWN_MODES = [
  { signal: 'SIGTERM', patienceMs: 500 },
  { signal: 'SIGINT', patienceMs: 20_000 },
  { signal: 'SIGQUIT', patienceMs: 6000 },
] as const;

const pidFile = (folder: string): string => path.join(folder, 'postmaster.pid');
const logFile = (cluster: Cluster): string => path.join(cluster.home, 'postgres.log');

export function isRunning({ pid }: Postmaster): boolean {
  return findProcess(pid)?.name.endsWith('postgres') ?? false;
}

function worksIn(pid: number, folder: string): boolean {
  try {
    return fs.readlinkSync(`/proc/${pid}/cwd`) === fs.realpathSync(folder);
  } catch {
    // The system will not say, so believe the pid file.
    return true;
  }
}

/** The process serving a cluster folder. The pid file alone may be stale, or copied from another cluster. */
export function findPostmaster(folder: string): Postmaster | null {
  const [pid, , , port] = readIfPresent(pidFile(folder))?.split('\n') ?? [];
  if (!pid) return null;
  const postmaster = { pid: Number(pid), port: Number(port) };
  return isRunning(postmaster) && worksIn(postmaster.pid, folder) ? postmaster : null;
}

/** False when the process ends before it accepts connections. */
async function becomesReady(cluster: Cluster, port: number, isAlive: () => boolean): Promise<boolean> {
  const url = clusterUrl(cluster, port);
  if (await waitUntil(async () => !isAlive() || (await canConnect(url)), RECOVERY_TIMEOUT_MS)) return isAlive();
  throw new Failure(`PostgreSQL is running but does not accept connections. See ${logFile(cluster)}.`);
}

async function spawnPostmaster(cluster: Cluster, port: number): Promise<Postmaster | null> {
  // PostgreSQL takes any process with the old id for a rival. Its shared-memory check still guards the cluster.
  fs.rmSync(pidFile(cluster.folder), { force: true });
  const settings = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    ...(cluster.durable ? [] : ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off', 'max_connections=300']),
  ];
  const log = fs.openSync(logFile(cluster), 'a', 0o600);
  const child = spawn(
    path.join(cluster.binaries, 'postgres'),
    ['-D', cluster.folder, ...settings.flatMap((setting) => ['-c', setting])],
    // In a group of its own, Ctrl-C does not stop the database under requests that are still draining.
    { ...processOptions(cluster), detached: cluster.durable, stdio: ['ignore', log, log] },
  );
  fs.closeSync(log);
  await once(child, 'spawn');
  child.unref();
  const isReady = await becomesReady(cluster, port, () => child.exitCode === null && child.signalCode === null);
  return isReady && child.pid ? { pid: child.pid, port } : null;
}

/** Adopts the server that a killed launcher left behind, or starts one: on `port`, or else on any free port. */
export async function ensurePostmaster(cluster: Cluster, port?: number): Promise<Postmaster> {
  // A start fails for a moment while a killed server's children are leaving, or if the port was just taken.
  for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
    const orphan = findPostmaster(cluster.folder);
    if (orphan && (await becomesReady(cluster, orphan.port, () => isRunning(orphan)))) return orphan;
    const started = await spawnPostmaster(cluster, port ?? (await anyFreePort()));
    if (started) return started;
    await sleep(250);
  }
  const reason = readIfPresent(logFile(cluster))
    ?.match(/(?<=(FATAL|PANIC): +)\S.*/g)
    ?.at(-1);
  throw new Failure(`PostgreSQL did not start${reason ? `: ${reason}` : ''}. See ${logFile(cluster)}.`);
}

export async function stopPostmaster(postmaster: Postmaster): Promise<void> {
  for (const { signal, patienceMs } of SHUTDOWN_MODES) {
    if (!isRunning(postmaster)) return;
    signalIfRunning(postmaster.pid, signal);
    await waitUntil(() => !isRunning(postmaster), patienceMs);
  }
}
