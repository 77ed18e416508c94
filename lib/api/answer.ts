import { log } from '#lib/core/log.ts';
import { admit, perform, type Operation } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress, withRequestContext } from '#lib/core/request-context.ts';
import { nameCurrentSpan } from '#lib/core/tracing.ts';
import { authenticate, contextOf, refuseCrossSiteWrite } from './authenticate.ts';
import { errorReply } from './error-reply.ts';
import { jsonReply, type ApiRequest, type Reply } from './messages.ts';
import { readInput } from './read-input.ts';

function replyWith(output: unknown, { status }: Operation): Reply {
  if (output instanceof Response) {
    return { status: output.status, headers: Object.fromEntries(output.headers), body: output.body };
  }
  return status === 204 ? { status, headers: {}, body: null } : jsonReply(status ?? 200, output);
}

async function run(operation: Operation, request: ApiRequest, params: Record<string, string>): Promise<Reply> {
  refuseCrossSiteWrite(request);
  const caller = await authenticate(request.headers);
  // Before the body is read, so a stranger's upload is never buffered.
  const { actor } = admit(operation.access, caller);
  if (operation.transport?.upload) await countUse(RATES.uploads, actor?.id ?? clientAddress());
  const reply = replyWith(await perform(operation, caller, await readInput(request, operation, params)), operation);
  reply.headers['cache-control'] ??= 'private, no-store';
  return { ...reply, cookies: caller.cookiesToSet };
}

/** Runs an operation for an HTTP request, and logs it. A failure becomes an error reply. */
export function answer(operation: Operation, request: ApiRequest, params: Record<string, string>): Promise<Reply> {
  return withRequestContext(contextOf(request.headers), async () => {
    nameCurrentSpan(operation.route);
    const startedAt = performance.now();
    const reply = await run(operation, request, params).catch(errorReply);
    log.info({ route: operation.route, status: reply.status, ms: Math.round(performance.now() - startedAt) }, 'api');
    return reply;
  });
}
