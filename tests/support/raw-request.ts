import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';

/** Sends the path and the Host header as they are given, which `fetch` would not. */
export async function rawRequest(url: string, path: string, { body = undefined, ...options } = {}) {
  const { hostname: host, port } = new URL(url);
  const request = http.request({ host, port, path, method: body ? 'POST' : 'GET', agent: false, ...options });
  const [response] = await once(request.end(body), 'response');
  const content = await text(response);
  const json = response.headers['content-type']?.startsWith('application/json') ? JSON.parse(content) : undefined;
  return { status: response.statusCode, headers: response.headers, text: content, json };
}
