import { setTimeout as sleep } from 'node:timers/promises';
import type { Fault } from '#sandbox/faults.ts';
import {
  header,
  type Incoming,
  json,
  Refusal,
  type Reply,
  replyToRefusal,
  withHeaders,
} from '#sandbox/http/messages.ts';
import { createRouter } from '#sandbox/http/router.ts';
import type { Shared } from '#sandbox/stand-in.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { perform } from '#sandbox/stripe/perform.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { authenticate, checkAllowed } from './authenticate.ts';
import { keyInUse, type KeyUse, readKey, replay, storeResult } from './idempotency.ts';
import { isMultipart, parseMultipart } from './multipart.ts';
import { parseForm } from './params.ts';
import { API_ROUTES } from './routes.ts';
import { isV2, parseV2Request } from './v2.ts';

const SERVER_ERROR = new Refusal(500, 'An unknown error occurred.', { type: 'api_error' }).toReply();

/** Serves `/v1/` and `/v2/`, taking each request through Stripe's steps in Stripe's order. */
export function createApiHandler(world: World, { faults, closing }: Shared): (request: Incoming) => Promise<Reply> {
  const match = createRouter(API_ROUTES);
  const keysInUse = new Set<string>();

  async function serve(request: Incoming, requestId: string, fault: Fault | undefined): Promise<Reply> {
    const caller = authenticate(world, request);
    if (fault?.kind === 'rate_limit') throw invalidRequest('Request rate limit exceeded.', { code: 'rate_limit' }, 429);
    const { route, id } = match(request);
    checkAllowed(caller, route);
    if (request.method === 'GET') world.reads.set(route.pattern, (world.reads.get(route.pattern) ?? 0) + 1);

    const form = isMultipart(request)
      ? await parseMultipart(request)
      : isV2(request)
        ? parseV2Request(request)
        : parseForm(`${request.query}&${request.body}`);
    const keyUse = readKey(request, caller, form);
    if (keyUse && keysInUse.has(keyUse.id)) throw keyInUse(keyUse);
    const replayed = keyUse && replay(world, keyUse);
    if (replayed) return replayed;

    const call = { ...caller, id, ownOrigin: `http://${header(request, 'host')}` };
    const work = route.prepare(form, call);
    if (fault?.kind === 'slow') {
      if (keyUse) keysInUse.add(keyUse.id);
      await sleep(fault.delayMs, null, { signal: closing });
      if (keyUse) keysInUse.delete(keyUse.id);
    }
    return execute({ ...world, request: { id: requestId, idempotency_key: keyUse?.key ?? null } }, work, keyUse, fault);
  }

  return async (request) => {
    const requestId = newId('req');
    const fault = faults.take(request);
    const reply = await serve(request, requestId, fault).catch(replyToRefusal);
    const headers = { 'Request-Id': requestId, Date: new Date(world.clock.now() * 1000).toUTCString() };
    return { ...withHeaders(reply, headers), isLost: fault?.kind === 'lose_reply' };
  };
}

/** The work and its stored result are one transaction, so a crash cannot leave one without the other. */
function execute(world: World, work: (world: World) => unknown, keyUse: KeyUse | null, fault?: Fault): Reply {
  const attempt = (): Reply => {
    try {
      return json(perform(world, () => work(world)));
    } catch (error) {
      return replyToRefusal(error);
    }
  };
  return world.store.transaction(() => {
    const outcome = fault?.kind === 'error_500' ? SERVER_ERROR : attempt();
    const reply = fault?.kind === 'error_500_after_work' ? SERVER_ERROR : outcome;
    if (keyUse) storeResult(world, keyUse, { outcome, reply });
    return reply;
  });
}
