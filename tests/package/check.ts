// npm run check:package [-- pack | git]: installs the last commit in an empty folder by each route, and takes an order.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { removeDataDir } from '#cli/postgres/home.ts';
import { makeTemporaryDataDir } from '#scripts/schema/throwaway-postgres.ts';
import { environmentWithoutSettings } from '#cli/system/environment.ts';
import { removeFolder, writeWithFolders } from '#cli/system/files.ts';
import { PROJECT_ROOT } from '#cli/system/project.ts';
import { signalIfRunning } from '#cli/system/processes.ts';
import { finishesWithin, waitUntil } from '#lib/core/wait.ts';
import { demoUser, holdDemoOrder } from '#tests/support/demo.ts';
import { freePort } from '#tests/support/free-port.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { standInAt } from '#tests/support/stand-in.ts';

const START_TIMEOUT_MS = 300_000;
const STOP_TIMEOUT_MS = 60_000;

// As a user's shell has it: without this checkout's Node, or what `npm run` added.
const inherited = Object.entries(environmentWithoutSettings());
const env = {
  ...Object.fromEntries(
    inherited.filter(([name]) => !/^npm_(package|lifecycle|command|config_local)|^INIT_CWD/.test(name)),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(path.delimiter),
};

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

/** Each gives what to install. The clone is deleted, so that the package cannot lean on where it was built. */
const ROUTES = {
  pack(folder: string) {
    const clone = path.join(folder, 'clone');
    run(folder, 'git', 'clone', '--quiet', PROJECT_ROOT, clone);
    const printed = run(clone, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder);
    removeFolder(clone);
    return path.join(folder, printed.split('\n').at(-1));
  },
  git: () => `git+${pathToFileURL(PROJECT_ROOT)}#${run(PROJECT_ROOT, 'git', 'rev-parse', 'HEAD')}`,
};

async function takeAnOrder(url: string, standInUrl: string) {
  const [buyer, owner] = [await demoUser([url], 'buyer@pub.example'), await demoUser([url], 'owner@lantern.example')];
  // The invoice needs a fallback font for this name.
  const { orderId } = await holdDemoOrder(buyer, standInAt(standInUrl).stripe, '金龍酒家');
  assert.equal((await owner.api.acceptOrder({ orderId })).order.status, 'paid');
  const [beer] = (await owner.api.listBeers({ teamId: owner.teamId })).results;
  await owner.api.uploadBeerPhoto({ beerId: beer.id, image: await plainPhoto() });

  async function read(address: string) {
    const response = await fetch(url + address, { headers: { Authorization: `Bearer ${owner.token}` } });
    assert.equal(response.status, 200, address);
    return response.text();
  }
  const assets = (await read('/shop')).match(/\/_next\/static\/[^"\\]+/g);
  for (const address of [...new Set(assets), '/shop/card.png', '/docs/api', '/help/orders']) await read(address);
  assert.match(await read(`/api/orders/${orderId}/invoice`), /^%PDF.*noto-sans-sc/s);
}

async function check(route: keyof typeof ROUTES) {
  const folder = makeTemporaryDataDir();
  const home = path.join(folder, 'empty');
  // Without a manifest, npm would install into any parent folder that has one.
  writeWithFolders(path.join(home, 'package.json'), '{}');
  try {
    run(home, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ROUTES[route](folder));
    const [PORT, SANDBOX_PORT] = [await freePort(), await freePort()];
    const options = { cwd: home, env: { ...env, PORT, SANDBOX_PORT }, detached: true };
    const server = spawn('npx', ['--no', 'brewski', 'start'], options);
    const closed = once(server, 'close');
    let output = '';
    let stopped = false;
    for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
    try {
      await waitUntil(() => output.includes('is ready') || server.exitCode !== null, START_TIMEOUT_MS);
      await takeAnOrder(`http://127.0.0.1:${PORT}`, `http://127.0.0.1:${SANDBOX_PORT}`);
      run(home, 'npx', '--no', 'brewski', 'backup', 'demo.backup');
      assert.doesNotMatch(output, /Warning|"level":"error"/);
    } catch (error) {
      console.error(output);
      throw error;
    } finally {
      server.kill();
      // Its output closes only when Brewski itself has gone, and not just npx.
      stopped = await finishesWithin(closed, STOP_TIMEOUT_MS);
      if (!stopped) signalIfRunning(-server.pid, 'SIGTERM');
      await closed;
    }
    assert.ok(stopped, 'Brewski outlived npx.');
  } finally {
    removeDataDir(path.join(home, '.data'));
    removeFolder(folder);
  }
}

for (const route of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROUTES)) {
  assert.ok(Object.hasOwn(ROUTES, route), 'The routes are pack and git.');
  const started = performance.now();
  await check(route);
  console.log(`ok ${route} (${Math.round((performance.now() - started) / 1000)} s)`);
}
