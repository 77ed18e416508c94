import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { dispatch } from '#lib/api/dispatch.ts';
import type { Reply } from '#lib/api/messages.ts';

export async function sendReply(response: ServerResponse, { status, headers, cookies, body }: Reply): Promise<void> {
  if (cookies?.length) response.setHeader('set-cookie', cookies);
  if (typeof body === 'string') response.setHeader('content-length', Buffer.byteLength(body));
  response.writeHead(status, headers);
  if (typeof body === 'string' || body === null) return void response.end(body);
  if (response.req.method === 'HEAD') return void (await body.cancel().finally(() => response.end()));
  response.flushHeaders();
  // A reader who leaves cancels the stream, and a stream that fails cuts the connection. Neither needs more.
  await pipeline(Readable.fromWeb(body as ReadableStream<Uint8Array>), response).catch(() => undefined);
}

/** Answers a request for an operation without going through Next, which would double its cost. False for any other. */
export async function serveApi(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const reply = await dispatch({
    method: request.method ?? 'GET',
    url: new URL(`http://api${request.url}`),
    headers: { get: (name) => request.headers[name.toLowerCase()]?.toString() ?? null },
    body: request,
  });
  if (reply) await sendReply(response, reply);
  return reply !== null;
}
