import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Failure } from '#lib/core/errors.ts';
import { readIfPresent, removeFolder, writePrivateFile } from '#cli/system/files.ts';
import { type Account, canReach, makePassableFolder } from './account.ts';

// Both survive a reboot, which /tmp may not.
const REFUGES = ['/var/lib/brewski', '/var/tmp/brewski'];

const pointerFile = (dataDir: string): string => path.join(dataDir, 'postgres-location');
const usualHome = (dataDir: string): string => path.join(dataDir, 'postgres');

/** The folder that holds the cluster, password and log of a DATA_DIR's database. */
export function findHome(dataDir: string): string {
  return readIfPresent(pointerFile(dataDir))?.trim() ?? usualHome(dataDir);
}

function makeRefuge(account: Account): string {
  for (const parent of REFUGES) {
    try {
      makePassableFolder(parent);
      // Anyone can create a folder in /var/tmp, and its owner could swap what is in it.
      if (fs.lstatSync(parent).uid !== 0 || !canReach(account, parent)) continue;
      // A random name, so that a new DATA_DIR at the same path does not inherit an old database.
      const refuge = path.join(parent, randomBytes(8).toString('hex'));
      makePassableFolder(refuge);
      return refuge;
    } catch {
      // Read-only or full: try the next.
    }
  }
  throw new Failure('PostgreSQL cannot run as root, and no other user can reach DATA_DIR. Choose another DATA_DIR.');
}

/** Creates the home: inside DATA_DIR when `account` can get there, and otherwise outside, leaving a pointer. */
export function prepareHome(dataDir: string, account: Account): string {
  makePassableFolder(dataDir);
  const home = findHome(dataDir);
  if (home !== usualHome(dataDir)) {
    if (fs.existsSync(home)) return home;
    throw new Failure(`The database in ${home} is gone. Restore it, or delete ${dataDir} to start afresh.`);
  }
  makePassableFolder(home);
  if (canReach(account, home)) return home;

  const refuge = makeRefuge(account);
  fs.cpSync(home, refuge, { recursive: true, verbatimSymlinks: true });
  fs.writeFileSync(path.join(refuge, 'belongs-to'), `${dataDir}\n`);
  writePrivateFile(pointerFile(dataDir), `${refuge}\n`);
  removeFolder(home);
  return refuge;
}

/** Deletes a DATA_DIR and its stopped database, wherever that is kept. */
export function removeDataDir(dataDir: string): void {
  removeFolder(findHome(dataDir));
  removeFolder(dataDir);
}
