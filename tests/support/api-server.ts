import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { unknownRoute } from '#lib/api/error-reply.ts';
import { sendReply, serveApi } from '#scripts/front/serve-api.ts';
import { discardUnreadBody } from '#scripts/front/unread-body.ts';

/** Serves the API as the front server does, without a Next build, so that tests start in a second. */
export async function startApiServer(port = 0) {
  const server = createServer(async (request, response) => {
    request.headers['x-brewski-client-address'] = request.socket.remoteAddress;
    discardUnreadBody(request, response);
    if (!(await serveApi(request, response))) await sendReply(response, unknownRoute());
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
