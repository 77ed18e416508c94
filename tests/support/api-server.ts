import { once } from 'node:events';
import { globSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { inProject } from '#cli/system/project.ts';
import { labelRequest } from '#lib/server/observe-requests.ts';

const routes = globSync('app/api/**/route.ts', { cwd: inProject() })
  .filter((file) => !file.includes('...'))
  .sort((a, b) => (a.replaceAll('[', '~') < b.replaceAll('[', '~') ? -1 : 1))
  .map((file) => ({ file, pattern: new RegExp(`^${file.slice(3, -9).replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`) }));

async function callRouteHandler(incoming): Promise<Response> {
  const { method, headers } = incoming;
  const url = new URL(`http://localhost${incoming.url}`);
  const route = routes.find(({ pattern }) => pattern.test(url.pathname));
  const segments = Object.entries(route?.pattern.exec(url.pathname).groups ?? {});
  const params = Object.fromEntries(segments.map(([name, segment]) => [name, decodeURIComponent(segment)]));
  const handlers = await import(/* @vite-ignore */ inProject(route?.file ?? 'app/api/[[...path]]/route.ts'));
  const body = method === 'GET' || method === 'HEAD' ? null : incoming;
  const request = new Request(url, { method, headers, body, duplex: 'half' });
  return handlers[method === 'HEAD' ? 'GET' : method](request, { params: Promise.resolve(params) });
}

/** Serves the API's route handlers without a Next build. */
export async function startApiServer(port = 0) {
  const server = createServer(async (request, response) => {
    labelRequest(request, response);
    const reply = await callRouteHandler(request);
    response.setHeaders(reply.headers).writeHead(reply.status);
    if (!reply.body || request.method === 'HEAD') return void (response.end(), await reply.body?.cancel());
    await pipeline(Readable.fromWeb(reply.body), response).catch(() => undefined);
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
