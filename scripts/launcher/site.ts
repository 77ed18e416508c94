import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Config } from '#lib/core/config.ts';
import { removeStrayCacheFolder } from '#scripts/build/next-build.ts';
import { PROJECT_ROOT } from '#scripts/system/project.ts';

export interface Site {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  close(): Promise<void>;
}

/** The pages and the API. Next runs in this process, so that it shares the launcher's settings and database pool. */
export async function prepareSite(config: Config, dev: boolean): Promise<Site> {
  const { default: next } = await import('next');
  const app = next({ dev, dir: PROJECT_ROOT, hostname: config.host, port: config.port });
  await app.prepare();
  await removeStrayCacheFolder();
  const serveWithNext = app.getRequestHandler();
  const { serveApi } = await import('#scripts/front/serve-api.ts');
  return {
    async handle(request, response) {
      // In development Next serves the API too, so that it reloads.
      const isServed = !dev && request.url?.startsWith('/api/') && (await serveApi(request, response));
      if (!isServed) await serveWithNext(request, response);
    },
    close: () => app.close(),
  };
}
