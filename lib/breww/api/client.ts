import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { DAY, MINUTE, SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { sha256 } from '#lib/core/text.ts';
import { bookRequest, pauseRequests } from './budget.ts';
import { BrewwError, failedWith, keyRejected, limitReached, tooSlow, unreadable } from './errors.ts';

export interface Patience {
  /** For everything that one client does. */
  totalMs: number;
  requestMs: number;
  /** The longest rate limit that is waited out. */
  waitMs: number;
  retries: number;
  /** Ends every wait with an error that is not a BrewwError, so that the queue runs the job again. */
  stopping?: AbortSignal;
}

export const SOMEONE_WAITING: Patience = {
  totalMs: 25 * SECOND,
  requestMs: 10 * SECOND,
  waitMs: 10 * SECOND,
  retries: 0,
};
export const IN_BACKGROUND: Patience = {
  totalMs: 15 * MINUTE,
  requestMs: 30 * SECOND,
  waitMs: 90 * SECOND,
  retries: 2,
};

const MAX_REPLY_BYTES = 16 * 1024 * 1024;
const MAX_THROTTLES = 5;
const RETRY_AFTER_MS = 250;

export interface BrewwClient {
  timeLeft(): number;
  /** `path` is relative to the configured address, which is the only place that the key is sent. */
  get<Schema extends z.ZodType>(path: string, schema: Schema): Promise<z.output<Schema>>;
}

type Answer = { body: unknown } | { pauseMs: number };

function refusalOf(status: number): BrewwError {
  if (status === 401 || status === 403) return keyRejected();
  const message = `Breww answered with an error (${status}). Try again in a few minutes.`;
  if (status === 404) return new BrewwError('missing', message);
  return new BrewwError(status >= 500 ? 'passing' : 'bad_reply', message);
}

function pauseOf(response: Response): number {
  const seconds = Number.parseFloat(response.headers.get('Retry-After') ?? '');
  return seconds >= 0 ? Math.min(seconds * SECOND, DAY) : 5 * SECOND;
}

async function readJson(response: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw unreadable();
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw unreadable();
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
    if (response.status === 429) return { pauseMs: pauseOf(response) };
    throw refusalOf(response.status);
  } catch (error) {
    if (error instanceof BrewwError) throw error;
    stopping?.throwIfAborted();
    // The cause is dropped, because fetch can quote a request's headers.
    throw timeout.aborted
      ? tooSlow()
      : new BrewwError('passing', 'Breww could not be reached. Try again in a few minutes.');
  }
}

export function createBrewwClient(apiKey: string, patience: Patience): BrewwClient {
  const keyHash = sha256(apiKey);
  const deadline = performance.now() + patience.totalMs;
  const timeLeft = (): number => deadline - performance.now();

  async function awaitTurn(): Promise<void> {
    for (;;) {
      if (timeLeft() <= 0) throw tooSlow();
      const waitMs = await bookRequest(keyHash);
      if (waitMs === 0) return;
      if (waitMs > Math.min(patience.waitMs, timeLeft())) throw limitReached(waitMs);
      await sleep(waitMs, undefined, { signal: patience.stopping });
    }
  }

  async function request(path: string): Promise<unknown> {
    for (let throttles = 0, failures = 0; ;) {
      await awaitTurn();
      try {
        const answer = await send(
          path,
          apiKey,
          Math.max(1, Math.min(patience.requestMs, timeLeft())),
          patience.stopping,
        );
        if ('body' in answer) return answer.body;
        await pauseRequests(keyHash, answer.pauseMs);
        if (++throttles === MAX_THROTTLES) throw limitReached(Math.max(answer.pauseMs, MINUTE));
      } catch (error) {
        if (!failedWith(error, 'passing', 'slow') || ++failures > patience.retries) throw error;
        await sleep(RETRY_AFTER_MS * failures);
      }
    }
  }

  return {
    timeLeft,
    async get(path, schema) {
      const parsed = schema.safeParse(await request(path));
      if (!parsed.success) throw unreadable();
      return parsed.data;
    },
  };
}
