import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { json, type Reply, withHeaders } from '#sandbox/http/messages.ts';
import { problem } from './lists.ts';

export const faultFields = {
  kind: z.enum([
    'error_500',
    'forbidden',
    'not_json',
    'rate_limit',
    'lose_reply',
    'slow',
    'redirect',
    'foreign_next',
    'short_page',
  ]),
  /** A prefix, after `/breww/api/`. */
  path: z.string().default(''),
  /** Matching requests to let through first. */
  after: z.int().min(0).default(0),
  count: z.int().min(1).default(1),
  /** For `rate_limit` and `slow`. */
  seconds: z.number().min(0).max(100_000).default(1),
  /** For `redirect` and `foreign_next`. */
  url: z.string().default('http://127.0.0.1:1/'),
};
export type Fault = z.output<z.ZodObject<typeof faultFields>> & { key: string };

export function throttled(seconds: number): Reply {
  return withHeaders(problem(429, 'Request was throttled.'), { 'Retry-After': String(seconds) });
}

export function takeFault(faults: Fault[], key: string, path: string): Fault | undefined {
  const fault = faults.find((waiting) => waiting.key === key && path.startsWith(waiting.path));
  if (!fault || fault.after-- > 0) return undefined;
  if (--fault.count === 0) faults.splice(faults.indexOf(fault), 1);
  return fault;
}

export async function spoil(reply: Reply, fault: Fault, closing: AbortSignal): Promise<Reply> {
  const page = (): { results?: unknown[] } => JSON.parse(reply.body) as { results?: unknown[] };
  switch (fault.kind) {
    case 'error_500':
      return { status: 500, headers: { 'Content-Type': 'text/html' }, body: '<h1>Server Error (500)</h1>' };
    case 'forbidden':
      return problem(403, 'You do not have permission to perform this action.');
    case 'not_json':
      return { status: 200, headers: { 'Content-Type': 'text/html' }, body: '<h1>Back shortly</h1>' };
    case 'rate_limit':
      return throttled(fault.seconds);
    case 'lose_reply':
      return { ...reply, isLost: true };
    case 'slow':
      return sleep(fault.seconds * 1000, reply, { signal: closing });
    case 'redirect':
      return { status: 302, headers: { Location: fault.url }, body: '' };
    case 'foreign_next':
      return json({ ...page(), next: fault.url });
    case 'short_page':
      return json({ ...page(), results: page().results?.slice(1) });
  }
}
