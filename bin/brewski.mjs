#!/usr/bin/env node
// It may be started by any Node from 20 on, so it is plain JavaScript, and hands over to the Node 24 that we depend on.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_MAJOR = 24;

function bundledNode() {
  try {
    const node = path.join(path.dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin', 'node');
    return fs.existsSync(node) ? node : null;
  } catch {
    return null;
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

// The sources in a checkout, and their build in the package.
const entry =
  ['../cli/main.ts', '../dist/cli/main.js'].map((file) => new URL(file, import.meta.url)).find(fs.existsSync) ??
  fail('This copy of Brewski was not built. Install it again, letting its prepare script run.');

// A signal to npx ends the shell that npx started us in, and goes no further.
if (process.env.npm_lifecycle_event === 'npx' && process.env.npm_lifecycle_script?.includes('brewski')) {
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.kill(process.pid, 'SIGTERM'), 200).unref();
}

if (Number.parseInt(process.versions.node) >= NODE_MAJOR) {
  await import(entry);
} else {
  const node = bundledNode() ?? fail(`Brewski needs Node ${NODE_MAJOR}. Install it, or run: npm rebuild node`);
  const child = spawn(node, [fileURLToPath(entry), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
