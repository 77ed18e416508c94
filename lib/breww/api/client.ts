import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { DAY, MINUTE, SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { sha256 } from '#lib/core/text.ts';
import { reserveRequest, pauseRequests } from './rate-limit.ts';
import { BrewwError, failedWith, keyRejected, limitReached, tooSlow, unreadableReply } from './errors.ts';

export interface ClientLimits {
  /** All of one client's requests and waits must end within this time. */
  totalMs: number;
  requestMs: number;
  /** A rate limit is waited out if it lasts no longer than this. */
  waitMs: number;
  retries: number;
  /** Ends every wait with an error that is not a BrewwError, so that the queue runs the job again. */
  stopping?: AbortSignal;
}

export const INTERACTIVE_LIMITS: ClientLimits = {
  totalMs: 25 * SECOND,
  requestMs: 10 * SECOND,
  waitMs: 10 * SECOND,
  retries: 0,
};
export const BACKGROUND_LIMITS: ClientLimits = {
  totalMs: 15 * MINUTE,
  requestMs: 30 * SECOND,
  waitMs: 90 * SECOND,
  retries: 2,
};

const MAX_REPLY_BYTES = 16 * 1024 * 1024;
const MAX_THROTTLES = 5;
const RETRY_DELAY_MS = 250;

export interface BrewwClient {
  timeLeft(): number;
  /** `path` is relative to the configured address, which is the only place that the key is sent. */
  get<Schema extends z.ZodType>(path: string, schema: Schema): Promise<z.output<Schema>>;
}

type Answer = { body: unknown } | { pauseMs: number };

function errorForStatus(status: number): BrewwError {
  if (status === 401 || status === 403) return keyRejected();
  const message = `Breww answered with an error (${status}). Try again in a few minutes.`;
  if (status === 404) return new BrewwError('missing', message);
  return new BrewwError(status >= 500 ? 'transient' : 'bad_reply', message);
}

function retryAfterMs(response: Response): number {
  const seconds = Number.parseFloat(response.headers.get('Retry-After') ?? '');
  return seconds >= 0 ? Math.min(seconds * SECOND, DAY) : 5 * SECOND;
}

async function readJson(response: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw unreadableReply();
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw unreadableReply();
  }
}

async function send(path: string, apiKey: string, timeoutMs: number, stopping?: AbortSignal): Promise<Answer> {
  const timeout = AbortSignal.timeout(Math.ceil(timeoutMs));
  try {
    const response = await fetch(config().breww.apiUrl + path, {
      headers: { Authorization: `Bearer ${apiKey}`, Accept: 'application/json' },
      redirect: 'manual',
      cache: 'no-store',
      signal: stopping ? AbortSignal.any([timeout, stopping]) : timeout,
    });
    if (response.ok) return { body: await readJson(response) };
    void response.body?.cancel().catch(() => undefined);
    if (response.status === 429) return { pauseMs: retryAfterMs(response) };
    throw errorForStatus(response.status);
  } catch (error) {
    if (error instanceof BrewwError) throw error;
    stopping?.throwIfAborted();
    // The cause is dropped, because fetch can quote a request's headers.
    throw timeout.aborted
      ? tooSlow()
      : new BrewwError('transient', 'Breww could not be reached. Try again in a few minutes.');
  }
}

export function createBrewwClient(apiKey: string, limits: ClientLimits): BrewwClient {
  const keyHash = sha256(apiKey);
  const deadline = performance.now() + limits.totalMs;
  const timeLeft = (): number => deadline - performance.now();

  async function waitForRateLimit(): Promise<void> {
    for (;;) {
      if (timeLeft() <= 0) throw tooSlow();
      const waitMs = await reserveRequest(keyHash);
      if (waitMs === 0) return;
      if (waitMs > Math.min(limits.waitMs, timeLeft())) throw limitReached(waitMs);
      await sleep(waitMs, undefined, { signal: limits.stopping });
    }
  }

  async function request(path: string): Promise<unknown> {
    for (let throttles = 0, failures = 0; ;) {
      await waitForRateLimit();
      try {
        const answer = await send(path, apiKey, Math.max(1, Math.min(limits.requestMs, timeLeft())), limits.stopping);
        if ('body' in answer) return answer.body;
        await pauseRequests(keyHash, answer.pauseMs);
        if (++throttles === MAX_THROTTLES) throw limitReached(Math.max(answer.pauseMs, MINUTE));
      } catch (error) {
        if (!failedWith(error, 'transient', 'slow') || ++failures > limits.retries) throw error;
        await sleep(RETRY_DELAY_MS * failures);
      }
    }
  }

  return {
    timeLeft,
    async get(path, schema) {
      const parsed = schema.safeParse(await request(path));
      if (!parsed.success) throw unreadableReply();
      return parsed.data;
    },
  };
}
