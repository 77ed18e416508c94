import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { errorCode } from '#lib/core/errors.ts';

export interface RunningProcess {
  name: string;
  /** Opaque. It tells this process from a later one that is given the same id. */
  startedAt: string;
}

function fromProcFolder(pid: number): RunningProcess | null {
  let stat: string;
  try {
    stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch {
    return null;
  }
  const nameEnd = stat.lastIndexOf(')');
  const fields = stat.slice(nameEnd + 2).split(' ');
  if (fields[0] === 'Z') return null;
  return { name: stat.slice(stat.indexOf('(') + 1, nameEnd), startedAt: fields[19] ?? '' };
}

function fromPs(pid: number): RunningProcess | null {
  const { stdout } = spawnSync('ps', ['-p', String(pid), '-o', 'state=,lstart=,comm='], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', TZ: 'UTC' },
  });
  const [state, ...words] = stdout.trim().split(/\s+/);
  if (!state || state.startsWith('Z')) return null;
  return { name: words.slice(5).join(' '), startedAt: words.slice(0, 5).join('').replaceAll(':', '') };
}

/** Null for a process that has ended, even one that no parent has collected, which `kill -0` calls alive. */
export function findProcess(pid: number): RunningProcess | null {
  return process.platform === 'linux' ? fromProcFolder(pid) : fromPs(pid);
}

export function signalIfRunning(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (errorCode(error) !== 'ESRCH') throw error;
  }
}
