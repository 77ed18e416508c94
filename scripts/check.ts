// npm run check: format, lint, types, unused code and generated files.
import { inCache } from '#cli/system/project.ts';
import { runTool } from '#cli/system/run-tool.ts';

const AT_ONCE = 2;

// The slowest first, so that the quick ones fill in around them.
const CHECKS: Record<string, string[]> = {
  types: ['node_modules/typescript/bin/tsc', '--tsBuildInfoFile', inCache('tsconfig.tsbuildinfo')],
  lint: ['node_modules/eslint/bin/eslint.js', '--max-warnings=0', '--cache', `--cache-location=${inCache('eslint')}`],
  'unused code': ['node_modules/knip/bin/knip.js', '--no-progress'],
  'import cycles': ['node_modules/knip/bin/knip.js', '--no-progress', '--cycles'],
  format: ['node_modules/prettier/bin/prettier.cjs', '--check', '--cache', '.'],
  'generated files': ['scripts/generate.ts', '--check'],
};

const waiting = Object.entries(CHECKS);

async function runWaitingChecks(): Promise<void> {
  for (let check = waiting.shift(); check; check = waiting.shift()) {
    const [name, command] = check;
    const started = performance.now();
    const { ok, output } = await runTool(command);
    console.log(`${ok ? 'ok    ' : 'FAILED'} ${name} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
    if (ok) continue;
    console.log(`${output}\n`);
    process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: AT_ONCE }, runWaitingChecks));
