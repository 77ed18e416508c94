import path from 'node:path';
import { type Config, runsStandIns } from '#lib/core/config.ts';
import { checkDatabase } from '#lib/core/database/check-database.ts';
import { makePassableFolder } from '#cli/postgres/account.ts';
import { errorCode, Failure } from '#lib/core/errors.ts';
import { type Lock, waitForLock } from '#cli/system/lock.ts';
import { probePort } from '#cli/system/ports.ts';
import { waitUntil } from '#lib/core/wait.ts';
import type { Shutdown } from '#lib/server/shutdown.ts';

// The children of a launcher that was just killed take a moment to notice, and to let go of their ports.
const PORT_PATIENCE_MS = 1500;

function listenFailure(error: unknown, setting: 'PORT' | 'SANDBOX_PORT', port: number): Failure {
  const code = errorCode(error);
  if (code === 'EADDRINUSE') return new Failure(`Port ${port} is already in use. Set ${setting} to a free port.`);
  if (code === 'EACCES') return new Failure(`This user may not listen on port ${port}. Set ${setting} to another.`);
  return new Failure(`HOST must be an address of this machine (${code}).`);
}

async function checkPort(setting: 'PORT' | 'SANDBOX_PORT', port: number, host: string): Promise<void> {
  let refusal: unknown;
  const isFree = (): Promise<boolean> =>
    probePort(port, host).then(Boolean, (error: unknown) => {
      refusal = error;
      return false;
    });
  if (!(await waitUntil(isFree, PORT_PATIENCE_MS))) throw listenFailure(refusal, setting, port);
}

/** Reserves DATA_DIR, or says which process has it. */
export async function tryLockDataDir(dataDir: string): Promise<Lock | { heldBy: number }> {
  try {
    makePassableFolder(dataDir);
    return await waitForLock(path.join(dataDir, 'lock'), AbortSignal.timeout(300));
  } catch (error) {
    throw new Failure(`DATA_DIR must be a folder this user can write to: ${dataDir} (${errorCode(error)}).`);
  }
}

async function lockDataDir(dataDir: string): Promise<Lock> {
  const lock = await tryLockDataDir(dataDir);
  if ('release' in lock) return lock;
  throw new Failure(
    `DATA_DIR ${dataDir} is in use by another Brewski (process ${lock.heldBy}). Stop it or choose another.`,
  );
}

/** Finds what would stop the start, before any slow work, and reserves DATA_DIR. */
export async function preflight(config: Config, shutdown: Shutdown): Promise<void> {
  const runsStandIn = runsStandIns(config);
  await checkPort('PORT', config.port, config.host);
  if (runsStandIn) await checkPort('SANDBOX_PORT', config.sandboxPort, '127.0.0.1');
  if (config.databaseUrl) await checkDatabase(config.databaseUrl);
  // A process that keeps nothing on disk needs no folder, so any number of them can share a checkout.
  if (runsStandIn || !config.databaseUrl || !config.appSecret) {
    shutdown.add('the lock on DATA_DIR', (await lockDataDir(config.dataDir)).release);
  }
}
