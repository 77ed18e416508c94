import { hash } from 'node:crypto';
import qs from 'qs';
import { DAY } from '#sandbox/clock.ts';
import { header, type Incoming, Refusal, type Reply, withHeaders } from '#sandbox/http/messages.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';
import type { Caller } from './authenticate.ts';
import { isMultipart } from './multipart.ts';
import type { Form } from './params.ts';
import { isV2 } from './v2.ts';

const MAX_KEY_LENGTH = 255;
const FORGET_AT_ONCE = 500;

/** Each API has its own keys, and its own rules for them. */
const APIS = {
  v1: { results: 'storedResults', keyLifetime: DAY, mismatchStatus: 400 },
  v2: { results: 'v2StoredResults', keyLifetime: 30 * DAY, mismatchStatus: 409 },
} as const;

export interface KeyUse {
  key: string;
  api: keyof typeof APIS;
  /** The key within its caller's own space of keys. */
  id: string;
  fingerprint: string;
}

export function readKey(request: Incoming, caller: Caller, form: Form): KeyUse | null {
  const key = header(request, 'idempotency-key');
  if (!key || request.method !== 'POST') return null;
  if (key.length > MAX_KEY_LENGTH) throw invalidRequest(`Idempotency keys have at most ${MAX_KEY_LENGTH} characters.`);
  return {
    key,
    api: isV2(request) ? 'v2' : 'v1',
    id: JSON.stringify([caller.account, caller.isPublishable, key]),
    fingerprint: hash('sha256', `${request.path}?${canonicalParams(request, form)}`),
  };
}

/** The order of parameters does not make a request a different one. */
function canonicalParams(request: Incoming, form: Form): string {
  const params = new URLSearchParams(
    isV2(request) || isMultipart(request) ? qs.stringify(form) : `${request.query}&${request.body}`,
  );
  params.sort();
  return params.toString();
}

export function keyInUse({ key }: KeyUse): Refusal {
  const message = `There is currently another in-progress request using this idempotency key: ${key}. Try again later.`;
  return new Refusal(409, message, { type: 'idempotency_error', code: 'idempotency_key_in_use' });
}

export function replay(world: World, { key, api, id, fingerprint }: KeyUse): Reply | null {
  const { results, keyLifetime, mismatchStatus } = APIS[api];
  const stored = world[results].get(id);
  if (!stored || stored.storedAt + keyLifetime <= world.clock.now()) return null;
  if (stored.fingerprint !== fingerprint) {
    const message = `Keys for idempotent requests can only be used with the same parameters they were first used with. Try using a key other than '${key}' if you meant to execute a different request.`;
    throw new Refusal(mismatchStatus, message, { type: 'idempotency_error' });
  }
  return withHeaders(stored.reply, { 'Idempotent-Replayed': 'true' });
}

/** v1 stores whatever it replied. v2 stores only work that was done, so a request that failed runs again. */
export function storeResult(
  world: World,
  { api, id, fingerprint }: KeyUse,
  { outcome, reply }: { outcome: Reply; reply: Reply },
): void {
  if (api === 'v2' && outcome.status !== 200) return;
  world[APIS[api].results].save({
    id,
    fingerprint,
    storedAt: world.clock.now(),
    reply: api === 'v2' ? outcome : reply,
  });
}

/** Only frees space, a batch at a time: `replay` already ignores a key that is too old. */
export function forgetOldKeys(world: World): void {
  for (const { results, keyLifetime } of Object.values(APIS)) {
    const old = world[results].find({ until: world.clock.now() - keyLifetime, limit: FORGET_AT_ONCE });
    for (const { id } of old) world[results].remove(id);
  }
}
