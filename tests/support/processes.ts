import { execFileSync } from 'node:child_process';

/** Every process that `pid` started, and that those started. */
export function descendantsOf(pid: number): { pid: number; command: string }[] {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).trim().split('\n');
  const rows = table.map((line) => /(\d+)\s+(\d+)\s+(.*)/.exec(line));
  const below = (parent: number) =>
    rows.flatMap(([, child, itsParent, command]) =>
      Number(itsParent) === parent ? [{ pid: Number(child), command }, ...below(Number(child))] : [],
    );
  return below(pid);
}

/** The `next start` that a launcher is running. */
export const nextServerOf = (launcherPid: number) =>
  descendantsOf(launcherPid).find(({ command }) => command.startsWith('next-server')).pid;
