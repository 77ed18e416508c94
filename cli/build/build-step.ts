import fs from 'node:fs';
import { Failure } from '#lib/core/errors.ts';
import { readIfPresent } from '#cli/system/files.ts';
import { waitForLock } from '#cli/system/lock.ts';
import { inCache, inProject, IS_PACKAGED } from '#cli/system/project.ts';
import { runTool } from '#cli/system/run-tool.ts';
import { hashSources } from './source-hash.ts';

export interface BuildStep {
  name: string;
  announcement?: string;
  sources: string[];
  /** The folder it makes. The hash of the sources is kept inside, so deleting the folder builds it again. */
  output: string;
  command: string[];
  env?: Partial<NodeJS.ProcessEnv>;
}

/** Runs a step unless its output was made from the present sources. Processes that ask at once take turns. */
export async function buildIfStale(step: BuildStep, signal?: AbortSignal): Promise<void> {
  if (IS_PACKAGED) return;
  const stamp = inProject(step.output, '.source-hash');
  if (readIfPresent(stamp) === hashSources(step.sources)) return;

  if (step.announcement) console.log(step.announcement);
  const lock = await waitForLock(inCache('locks', step.name), signal);
  if ('heldBy' in lock) throw signal?.reason;
  try {
    // Taken before the run, so that an edit made during it leaves the output stale.
    const hash = hashSources(step.sources);
    if (readIfPresent(stamp) === hash) return;
    fs.rmSync(stamp, { force: true });
    const { ok, output } = await runTool(step.command, { env: step.env, signal, onSpawn: lock.shareWith });
    if (!ok) throw new Failure(`${output}\n\n${step.name} failed.`);
    fs.writeFileSync(stamp, hash);
  } finally {
    lock.release();
  }
}
