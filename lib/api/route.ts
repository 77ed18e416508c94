import { admit, perform, type Operation } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { authenticate, refuseCrossSiteWrite } from './authenticate.ts';
import { apiHandler, type RouteHandler } from './handler.ts';
import { readInput } from './read-input.ts';

export { otherMethods } from './handler.ts';

function responseFor(output: unknown, { status = 200 }: { status?: number }): Response {
  if (output instanceof Response) return output;
  return status === 204 ? new Response(null, { status }) : Response.json(output, { status });
}

/** The route handler that runs an operation. */
export function route(operation: Operation): RouteHandler {
  return apiHandler(operation.route, async (request, { params }) => {
    refuseCrossSiteWrite(request);
    const caller = await authenticate(request.headers);
    // This comes before the body is read, so that a stranger's upload is never buffered.
    const { actor } = admit(operation, caller);
    if (operation.transport?.upload) {
      for (const rate of [RATES.uploads, RATES.uploadsInADay]) await countUse(rate, actor?.id ?? clientAddress());
    }

    const input = await readInput(request, operation, await params);
    const response = responseFor(await perform(operation, caller, input), operation);
    if (!response.headers.has('cache-control')) response.headers.set('cache-control', 'private, no-store');
    for (const cookie of caller.cookiesToSet) response.headers.append('set-cookie', cookie);
    return response;
  });
}
