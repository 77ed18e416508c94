import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import next from 'next';
import { NEXT_ENVIRONMENT } from '#cli/system/environment.ts';
import { PROJECT_ROOT } from '#cli/system/project.ts';
import { labelRequest } from '#lib/server/observe-requests.ts';

async function loadBuild() {
  // A test brings its own database and runs jobs when it chooses, so instrumentation.ts must find nothing left to do.
  globalThis.brewskiServerStart = Promise.resolve();
  Object.assign(process.env, NEXT_ENVIRONMENT, { NODE_ENV: 'production' });
  const site = next({ dir: PROJECT_ROOT, quiet: true });
  await site.prepare();
  return site.getRequestHandler();
}

let build: ReturnType<typeof loadBuild> | undefined;

/** Serves the production build in this process, where it shares the test's settings, clock and database pool. */
export async function startApiServer(port = 0) {
  const handle = await (build ??= loadBuild());
  const server = createServer((request, response) => {
    labelRequest(request, response);
    void handle(request, response);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
