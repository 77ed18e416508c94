import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { SOCKET_ADDRESS_HEADER } from '#lib/api/client-address.ts';
import { config } from '#lib/core/config.ts';
import { log } from '#lib/core/log.ts';
import { recordStatus, requestSpan, startSpan } from '#lib/core/tracing.ts';
import { waitUntil } from '#lib/core/wait.ts';

interface Arrival {
  request: IncomingMessage;
  response: ServerResponse;
  server: Server;
}

const WELL_FORMED_REQUEST_ID = /^[\w.-]{1,128}$/;
// Route handlers log and trace themselves, and Next's own files are not worth a line.
const NOT_A_PAGE = /^\/(api|stand-in|_next)(\/|$)/;
const DRAIN_MS = 10_000;

/** A page's path with `:id` for every segment that is not a plain word, so that it holds no id or token. */
function shapeOf(path: string): string {
  return path.replace(/[^/]+/g, (segment) => (/^[a-z][a-z.-]{0,39}$/.test(segment) ? segment : ':id'));
}

function logPage(request: IncomingMessage, response: ServerResponse, path: string, requestId: string): void {
  const { method = 'GET', headers } = request;
  const span = startSpan(requestSpan(method, method, requestId, headers.traceparent?.toString()));
  const startedAt = performance.now();
  response.once('close', () => {
    const status = response.statusCode;
    log.info({ requestId, method, path, status, ms: Math.round(performance.now() - startedAt) }, 'page');
    recordStatus(span, status);
    if (status !== 404) span?.updateName(`${method} page ${shapeOf(path)}`);
    span?.end();
  });
}

function canDecode(path: string): boolean {
  try {
    return decodeURIComponent(path) !== '';
  } catch {
    return false;
  }
}

export function labelRequest(request: IncomingMessage, response: ServerResponse): void {
  const { headers, url = '/' } = request;
  const given = headers['x-request-id'];
  const requestId = typeof given === 'string' && WELL_FORMED_REQUEST_ID.test(given) ? given : randomUUID();
  headers['x-request-id'] = requestId;
  headers[SOCKET_ADDRESS_HEADER] = request.socket.remoteAddress ?? '';
  response.setHeader('X-Request-Id', requestId);
  // The headers in next.config.ts are fixed by the build, and this one depends on a setting.
  if (config().appUrl.startsWith('https:')) response.setHeader('Strict-Transport-Security', 'max-age=31536000');

  const [path = '/'] = url.split('?', 1);
  if (!NOT_A_PAGE.test(path) && !/^api\./i.test(headers.host ?? '')) logPage(request, response, path, requestId);
  // Next would refuse a broken escape with a page. Escaped again, it is refused in JSON like any other bad id.
  else if (!canDecode(path)) request.url = path.replaceAll('%', '%25') + url.slice(path.length);
}

/**
 * Does what needs the socket or the end of the reply, which Next shows to neither proxy.ts nor a route handler: the
 * client's address, the request's id, a page's line in the log, and waiting for requests at a stop. Node announces
 * each request on this channel before Next sees it. Nothing here answers one.
 */
export function observeRequests(): { drain(): Promise<void> } {
  const servers = new Set<Server>();
  let underWay = 0;
  let isStopping = false;

  subscribe('http.server.request.start', (message) => {
    const { request, response, server } = message as Arrival;
    servers.add(server);
    underWay++;
    response.once('close', () => underWay--);
    if (isStopping) response.setHeader('Connection', 'close');
    labelRequest(request, response);
  });

  return {
    /** Closes the port, gives requests under way a bounded time to finish, then cuts the rest. */
    async drain() {
      isStopping = true;
      for (const server of servers) server.close();
      await waitUntil(() => underWay === 0, DRAIN_MS);
      for (const server of servers) server.closeAllConnections();
    },
  };
}
