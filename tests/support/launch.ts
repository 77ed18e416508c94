import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { clusterFolder } from '#cli/postgres/cluster.ts';
import { findHome, removeDataDir } from '#cli/postgres/home.ts';
import { findPostmaster, stopPostmaster } from '#cli/postgres/postmaster.ts';
import { makeTemporaryDataDir } from '#scripts/schema/throwaway-postgres.ts';
import { environmentWithoutSettings } from '#cli/system/environment.ts';
import { inProject } from '#cli/system/project.ts';
import { freePort } from './free-port.ts';

type Settings = Record<string, string>;

/** One run of the real launcher. */
export interface Launcher {
  pid: number;
  /** Rejects, with what was printed, if the launcher ends first. */
  ready(): Promise<void>;
  /** The exit code, or null when a signal killed it. */
  exited: Promise<number | null>;
  output(): string;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** A temporary DATA_DIR and a pair of ports, on which Brewski can be started any number of times. */
export interface Instance {
  url: string;
  standInUrl: string;
  dataDir: string;
  /** Runs `brewski start`, unless given another command. */
  spawn(settings?: Settings, args?: string[], input?: string): Launcher;
  /** Spawns, and waits until it serves. */
  start(settings?: Settings): Promise<Launcher>;
  postgresPid(): number | undefined;
  /** Stops whatever still runs and deletes the data. */
  discard(): Promise<void>;
}

/** Runs `brewski` or `next` with these settings, and none of the developer's. */
export function spawnProgram(command: string[], cwd: string, settings: Settings, input?: string): Launcher {
  const child = spawn(process.execPath, command, {
    cwd,
    env: { ...environmentWithoutSettings(), ...settings },
  });
  child.stdin.end(input);
  if (!child.pid) throw new Error('The launcher could not be spawned.');

  let output = '';
  const announced = Promise.withResolvers<boolean>();
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      if (text.includes('Brewski is ready')) announced.resolve(true);
    });
  }
  const stopWithUs = (): boolean => child.kill();
  process.once('exit', stopWithUs);
  const exited = once(child, 'close').then(() => {
    process.off('exit', stopWithUs);
    announced.resolve(false);
    return child.exitCode;
  });

  return {
    pid: child.pid,
    exited,
    output: () => output,
    async ready() {
      if (!(await announced.promise)) throw new Error(`Brewski did not start:\n${output}`);
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

export async function createInstance(): Promise<Instance> {
  const dataDir = makeTemporaryDataDir();
  const ports = { PORT: String(await freePort()), SANDBOX_PORT: String(await freePort()) };
  const launchers: Launcher[] = [];
  const postmaster = () => findPostmaster(clusterFolder(findHome(dataDir)));

  const instance: Instance = {
    url: `http://127.0.0.1:${ports.PORT}`,
    standInUrl: `http://127.0.0.1:${ports.SANDBOX_PORT}`,
    dataDir,
    spawn(settings, args = ['start'], input) {
      // The launcher reads the .env of its working folder, so it never sees the developer's.
      const launcher = spawnProgram(
        [inProject('bin', 'brewski.mjs'), ...args],
        dataDir,
        { ...ports, DATA_DIR: dataDir, ...settings },
        input,
      );
      launchers.push(launcher);
      return launcher;
    },
    async start(settings) {
      const launcher = instance.spawn(settings);
      await launcher.ready();
      return launcher;
    },
    postgresPid: () => postmaster()?.pid,
    async discard() {
      await Promise.all(launchers.map((launcher) => launcher.stop()));
      const orphan = postmaster();
      if (orphan) await stopPostmaster(orphan);
      removeDataDir(dataDir);
    },
  };
  return instance;
}
