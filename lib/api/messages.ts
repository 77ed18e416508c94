// Plain objects, because the web's Request and Response cost more to make than most operations do to run.

export type HeaderReader = Pick<Headers, 'get'>;

export interface ApiRequest {
  method: string;
  url: URL;
  headers: HeaderReader;
  body: AsyncIterable<Uint8Array> | null;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  cookies?: string[];
  body: string | ReadableStream<Uint8Array> | null;
}

export function jsonReply(status: number, value: unknown, headers: Reply['headers'] = {}): Reply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) };
}

export function fromWebRequest({ method, url, headers, body }: Request): ApiRequest {
  return { method, url: new URL(url), headers, body };
}

export function toWebResponse({ status, headers, cookies = [], body }: Reply): Response {
  const response = new Response(body, { status, headers });
  for (const cookie of cookies) response.headers.append('set-cookie', cookie);
  return response;
}
