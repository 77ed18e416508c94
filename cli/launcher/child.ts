import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { inCache } from '#cli/system/project.ts';
import { Failure } from '#lib/core/errors.ts';
import type { Run } from '#lib/server/run.ts';

// Long enough for a server to finish its requests, and then its jobs.
const STOP_TIMEOUT_MS = 60_000;

/** Runs a Node program to its end. It prints to our own output, and is stopped when we are. */
export async function runChild(
  name: string,
  [specifier, ...args]: [string, ...string[]],
  { env, execArgv = [] }: { env?: Partial<NodeJS.ProcessEnv>; execArgv?: string[] },
  { signal, shutdown }: Run,
): Promise<void> {
  signal.throwIfAborted();
  const child = fork(fileURLToPath(import.meta.resolve(specifier)), args, {
    env: { NODE_COMPILE_CACHE: inCache('compiled'), ...process.env, ...env },
    execArgv: [...execArgv, '--import', import.meta.resolve('#cli/launcher/stop-with-parent.ts')],
  });
  const exited = once(child, 'exit');
  signal.addEventListener('abort', () => child.kill());
  shutdown.add(name, async () => void (await exited), STOP_TIMEOUT_MS);
  await exited;
  // A program that exits with a code has printed its own reason.
  if (child.exitCode !== 0) throw new Failure(child.signalCode ? `${name} was ended by ${child.signalCode}.` : '');
}
