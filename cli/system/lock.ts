import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProcess } from './processes.ts';

export interface Lock {
  /** Keeps the lock held while a child runs, even if this process is killed. */
  shareWith(pid: number): void;
  release(): void;
}

/** A holder's file name, or null when the process has ended. */
function claimOf(pid: number): string | null {
  const running = findProcess(pid);
  return running && `${pid}-${running.startedAt}`;
}

/**
 * Takes the lock kept in `folder`, or returns the id of the process that has it. Each contender leaves its claim
 * and then looks for others, so two never both win, and the claim of a killed process simply stops counting.
 */
export function tryLock(folder: string): Lock | { heldBy: number } {
  const ours = new Set<string>();
  const lock: Lock = {
    shareWith(pid) {
      const claim = claimOf(pid);
      if (!claim) return;
      fs.writeFileSync(path.join(folder, claim), '');
      ours.add(claim);
    },
    release() {
      for (const claim of ours) fs.rmSync(path.join(folder, claim), { force: true });
    },
  };
  fs.mkdirSync(folder, { recursive: true });
  lock.shareWith(process.pid);

  for (const claim of fs.readdirSync(folder).filter((name) => !ours.has(name))) {
    const pid = Number.parseInt(claim);
    if (claimOf(pid) === claim) {
      lock.release();
      return { heldBy: pid };
    }
    fs.rmSync(path.join(folder, claim), { force: true });
  }
  return lock;
}

/** Like `tryLock`, but keeps trying until `signal` aborts. */
export async function waitForLock(folder: string, signal?: AbortSignal): Promise<Lock | { heldBy: number }> {
  for (;;) {
    const attempt = tryLock(folder);
    if ('release' in attempt || signal?.aborted) return attempt;
    // At random, or two contenders could go on making way for each other.
    await sleep(20 + Math.random() * 80);
  }
}
