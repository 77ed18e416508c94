// npm test: Vitest and Playwright side by side, because neither keeps two cores busy alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import { PROJECT_ROOT } from '#cli/system/project.ts';
import { stopSignal } from '#lib/server/signals.ts';

const SUITES: Record<string, string[]> = {
  Vitest: ['node_modules/vitest/vitest.mjs', 'run'],
  Playwright: ['node_modules/@playwright/test/cli.js', 'test'],
};

const stopRequested = stopSignal();

/** Starts a suite. What it prints waits in `output` until that is read. */
function startSuite(command: string[]): { output: PassThrough; passed: Promise<boolean> } {
  const child = spawn(process.execPath, command, { cwd: PROJECT_ROOT, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = new PassThrough();
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.write(chunk));
  // SIGINT is the signal on which Playwright stops its demo.
  stopRequested.addEventListener('abort', () => child.kill('SIGINT'));
  const passed = once(child, 'close').then(([code]) => {
    output.end();
    return code === 0;
  });
  return { output, passed };
}

const suites = Object.entries(SUITES).map(([name, command]) => ({ name, ...startSuite(command) }));

for (const { output } of suites) {
  output.pipe(process.stdout, { end: false });
  await finished(output);
}

for (const { name, passed } of suites) {
  const ok = await passed;
  console.log(`${ok ? 'ok    ' : 'FAILED'} ${name}`);
  if (!ok) process.exitCode = 1;
}
