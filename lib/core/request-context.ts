import { AsyncLocalStorage } from 'node:async_hooks';
import type { Actor } from './caller.ts';
import { config } from './config.ts';

export interface RequestContext {
  requestId?: string;
  origin?: string;
  clientAddress?: string;
  userAgent?: string;
  actor?: Actor | null;
}

const shared = globalThis as { brewskiRequestContext?: AsyncLocalStorage<RequestContext> };
const storage = (shared.brewskiRequestContext ??= new AsyncLocalStorage());

export function withRequestContext<T>(context: RequestContext, work: () => T): T {
  return storage.run(context, work);
}

export function currentRequestId(): string | undefined {
  return storage.getStore()?.requestId;
}

/** The origin for links in a reply. The demo answers to several names, so there it is the one that was asked for. */
export function appOrigin(): string {
  return storage.getStore()?.origin ?? config().appUrl;
}

export function clientAddress(): string {
  return storage.getStore()?.clientAddress ?? 'unknown';
}

export function clientUserAgent(): string | undefined {
  return storage.getStore()?.userAgent;
}

export function actingAs<T>(actor: Actor | null, work: () => T): T {
  return storage.run({ ...storage.getStore(), actor }, work);
}

/** Who is running the current operation. No one, in a job. */
export function actingActor(): Actor | null {
  return storage.getStore()?.actor ?? null;
}
