import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Who PostgreSQL runs as. Null means the current user. */
export type Account = { uid: number; gid: number } | null;

const NOBODY = 65_534;

/** PostgreSQL refuses to run as root, so root hands it to an unprivileged user. */
export function postgresAccount(): Account {
  return process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : null;
}

export function canReach(account: Account, target: string): boolean {
  if (!account) return true;
  return spawnSync('/bin/sh', ['-c', 'test -x "$0"', target], { ...account, cwd: '/' }).status === 0;
}

/** Makes `account` the owner of a file, or of a folder and all it holds. */
export function handOver(account: Account, target: string): void {
  if (!account) return;
  const stats = fs.statSync(target);
  if (stats.uid === account.uid) return;
  const contents = stats.isDirectory() ? fs.readdirSync(target, { recursive: true, encoding: 'utf8' }) : [];
  for (const entry of contents) fs.lchownSync(path.join(target, entry), account.uid, account.gid);
  // Last, so that an interrupted hand-over is done again.
  fs.chownSync(target, account.uid, account.gid);
}

/** Makes a folder that others may pass through but not list, whatever the umask. */
export function makePassableFolder(folder: string): void {
  if (fs.mkdirSync(folder, { recursive: true })) fs.chmodSync(folder, 0o711);
}
