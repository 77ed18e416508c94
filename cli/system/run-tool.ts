import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { environmentWithoutSettings } from './environment.ts';
import { PROJECT_ROOT } from './project.ts';

export interface ToolOptions {
  env?: Partial<NodeJS.ProcessEnv>;
  signal?: AbortSignal;
  onSpawn?(pid: number): void;
}

/** Runs a Node program in the project, with none of Brewski's settings, and collects what it prints. */
export async function runTool(
  args: string[],
  { env, signal, onSpawn }: ToolOptions = {},
): Promise<{ ok: boolean; output: string }> {
  signal?.throwIfAborted();
  const child = spawn(process.execPath, args, {
    cwd: PROJECT_ROOT,
    env: { ...environmentWithoutSettings(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (child.pid) onSpawn?.(child.pid);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));

  const stop = (): boolean => child.kill();
  signal?.addEventListener('abort', stop);
  const [code] = await once(child, 'close');
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();
  return { ok: code === 0, output: output.trim() };
}
