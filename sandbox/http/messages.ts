import type { IncomingHttpHeaders } from 'node:http';

export interface Incoming {
  method: string;
  path: string;
  query: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** The body as it was sent, for one that is not text. */
  bytes: Buffer<ArrayBuffer>;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string;
  /** Close the connection instead of sending this. */
  isLost?: boolean;
}

/** One service's share of the server. */
export interface Mount {
  prefix: string;
  /** Whether browsers are meant to reach it. Otherwise only programs on this machine may. */
  isForBrowsers?: boolean;
  /** For a service that takes uploads. */
  maxBodyBytes?: number;
  handle(request: Incoming): Reply | Promise<Reply>;
}

/** Thrown to refuse a request. The transaction around it is rolled back. */
export class Refusal extends Error {
  readonly status: number;
  readonly details: Record<string, unknown>;

  constructor(status: number, message: string, details: Record<string, unknown> = {}) {
    super(message);
    this.status = status;
    this.details = details;
  }

  toReply(): Reply {
    return json({ error: { ...this.details, message: this.message } }, this.status);
  }
}

export function json(body: unknown, status = 200): Reply {
  return { status, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
}

export function seeOther(location: string): Reply {
  return { status: 303, headers: { Location: location }, body: '' };
}

export function withHeaders(reply: Reply, headers: Record<string, string>): Reply {
  return { ...reply, headers: { ...reply.headers, ...headers } };
}

export function header(request: Incoming, name: string): string | null {
  const value = request.headers[name];
  return typeof value === 'string' && value !== '' ? value : null;
}

/** Turns a refusal into its reply. Anything else is a bug, and carries on up. */
export function replyToRefusal(error: unknown): Reply {
  if (error instanceof Refusal) return error.toReply();
  throw error;
}
