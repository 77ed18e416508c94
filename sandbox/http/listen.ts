import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isFromLocalProgram } from './loopback.ts';
import { type Mount, Refusal, type Reply } from './messages.ts';
import { unknownUrl } from './router.ts';

const HOST = '127.0.0.1';
const MAX_BODY_BYTES = 256 * 1024;
// Longer than clients keep a connection idle, so that they never write to one that is being closed.
const KEEP_ALIVE_MS = 120_000;

export interface Listener {
  url: string;
  port: number;
  close(): Promise<void>;
}

export async function listen(port: number, mounts: Mount[]): Promise<Listener> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    dispatch(request, mounts).then(
      (reply) => send(response, reply),
      (error: unknown) => {
        // A request cut short by its sender, or by the server closing, is no failure to report.
        if (!request.socket.destroyed) send(response, replyToFailure(error));
      },
    );
  });
  await once(server.listen(port, HOST), 'listening');
  const address = server.address() as AddressInfo;
  return {
    url: `http://${HOST}:${address.port}`,
    port: address.port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function dispatch(request: IncomingMessage, mounts: Mount[]): Promise<Reply> {
  const { method = '', url = '', headers } = request;
  // The path is matched as sent. Resolving `..` would let a proxied request climb out of its prefix.
  const [path = '', ...queryParts] = url.split('?');
  const mount = mounts.find(({ prefix }) => path.startsWith(prefix));
  if (!mount) throw unknownUrl(method, path);
  if (!mount.isForBrowsers && !isFromLocalProgram(headers)) {
    throw new Refusal(403, 'This route serves only programs on this machine.', { type: 'invalid_request_error' });
  }
  const bytes = await readBody(request, mount.maxBodyBytes ?? MAX_BODY_BYTES);
  return mount.handle({ method, path, query: queryParts.join('?'), headers, body: bytes.toString(), bytes });
}

/** An oversized body is read to its end but not kept, so that its sender gets the refusal and not a broken pipe. */
async function readBody(request: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  if (size > maxBytes) {
    const details = { type: 'invalid_request_error', code: 'body_too_large' };
    throw new Refusal(413, `The body is over ${maxBytes} bytes.`, details);
  }
  return Buffer.concat(chunks);
}

function replyToFailure(error: unknown): Reply {
  if (error instanceof Refusal) return error.toReply();
  console.error('A stand-in failed:', error);
  return new Refusal(500, 'The stand-in failed. Its log says why.', { type: 'api_error' }).toReply();
}

function send(response: ServerResponse, { status, headers, body, isLost }: Reply): void {
  if (isLost) {
    response.destroy();
    return;
  }
  response.writeHead(status, { 'Cache-Control': 'no-store', 'Content-Length': Buffer.byteLength(body), ...headers });
  response.end(body);
}
