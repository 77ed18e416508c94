import { execFile, type SpawnOptions } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { removeFolder } from '#cli/system/files.ts';
import { storedSecret } from '#cli/system/secret.ts';
import { type Account, handOver, postgresAccount } from './account.ts';
import { prepareBinaries } from './binaries.ts';
import { prepareHome } from './home.ts';

export interface Cluster {
  home: string;
  folder: string;
  binaries: string;
  account: Account;
  password: string;
  /** False skips fsync, for data that will be thrown away. */
  durable: boolean;
}

const USER = 'brewski';
const PARTIAL_PREFIX = 'initialising-';

export function clusterFolder(home: string): string {
  return path.join(home, 'cluster');
}

export function passwordFileIn(home: string): string {
  return path.join(home, 'password');
}

export function clusterUrl(cluster: Pick<Cluster, 'password'>, port: number): string {
  return `postgresql://${USER}:${cluster.password}@127.0.0.1:${port}/postgres`;
}

/** How to run PostgreSQL's programs: with none of our secrets, nor the user's PG* and locale variables. */
export function processOptions(cluster: Cluster): Pick<SpawnOptions, 'uid' | 'gid' | 'cwd' | 'env'> {
  const { PATH, NODE_ENV } = process.env;
  return { ...cluster.account, cwd: cluster.home, env: { PATH, NODE_ENV, LC_ALL: 'C', TZ: 'UTC' } };
}

/** Runs initdb in a side folder and renames it, so that a kill part-way never leaves half a cluster. */
async function initialise(cluster: Cluster, passwordFile: string): Promise<void> {
  const abandoned = fs.readdirSync(cluster.home).filter((name) => name.startsWith(PARTIAL_PREFIX));
  for (const name of abandoned) removeFolder(path.join(cluster.home, name));

  const partial = fs.mkdtempSync(path.join(cluster.home, PARTIAL_PREFIX));
  handOver(cluster.account, partial);
  handOver(cluster.account, passwordFile);
  const flags = [
    `--pgdata=${partial}`,
    `--username=${USER}`,
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // The built-in provider sorts and folds case alike on every machine.
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    // Text search and trigrams still ask the C library what a letter is.
    ...(process.platform === 'linux' ? ['--lc-ctype=C.UTF-8'] : []),
    ...(cluster.durable ? [] : ['--no-sync']),
  ];
  await promisify(execFile)(path.join(cluster.binaries, 'initdb'), flags, processOptions(cluster));
  fs.renameSync(partial, cluster.folder);
}

export async function prepareCluster(dataDir: string, durable: boolean): Promise<Cluster> {
  const account = postgresAccount();
  const home = prepareHome(dataDir, account);
  const passwordFile = passwordFileIn(home);
  const cluster: Cluster = {
    home,
    folder: clusterFolder(home),
    binaries: prepareBinaries(home, account),
    account,
    password: storedSecret(passwordFile),
    durable,
  };
  if (!fs.existsSync(cluster.folder)) await initialise(cluster, passwordFile);
  // A cluster that was copied or restored has often lost the owner and mode that PostgreSQL insists on.
  handOver(account, cluster.folder);
  fs.chmodSync(cluster.folder, 0o700);
  return cluster;
}
