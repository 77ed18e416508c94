import { databaseDown, isDatabaseDown } from '#lib/core/database/database-down.ts';
import { AppError } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';
import { withRequestContext } from '#lib/core/request-context.ts';
import { inSpan, recordStatus, requestSpan } from '#lib/core/tracing.ts';
import { contextOf } from './authenticate.ts';
import { errorReply } from './error-reply.ts';
import { HOST_REFUSAL, isAllowedHost } from './hosts.ts';
import { discardUnreadBody } from './unread-body.ts';

export type RouteHandler<Params = Record<string, string>> = (
  request: Request,
  context: { params: Promise<Params> },
) => Promise<Response>;

/**
 * Gives a route handler what every URL of the API has: the host check, a 503 while the database is away, a thrown
 * error turned into a JSON reply, a span and one line in the log. `name` is what the last two call it.
 */
export function apiHandler<Params>(name: string, handle: RouteHandler<Params>): RouteHandler<Params> {
  const respond: RouteHandler<Params> = async (request, context) => {
    try {
      if (!isAllowedHost(request.headers)) throw new AppError('forbidden', HOST_REFUSAL);
      if (isDatabaseDown()) throw databaseDown();
      return await handle(request, context);
    } catch (error) {
      return discardUnreadBody(request, errorReply(error));
    }
  };

  return (request, context) => {
    const { method, headers } = request;
    const requestContext = contextOf(headers);
    const startedAt = performance.now();
    return withRequestContext(requestContext, () =>
      inSpan(requestSpan(name, method, requestContext.requestId, headers.get('traceparent')), async (span) => {
        const response = await respond(request, context);
        recordStatus(span, response.status);
        log.info({ route: name, status: response.status, ms: Math.round(performance.now() - startedAt) }, 'api');
        return response;
      }),
    );
  };
}

/** Answers a URL under /api that no route has. */
export const unknownRoute: RouteHandler<unknown> = apiHandler('unknown route', () => {
  throw new AppError('not_found', 'There is no such route. GET /api/openapi.json lists them all.');
});

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** Handlers for the methods that a URL does not take. Next's own 405 has no body and no Allow header. */
export function otherMethods(...allowed: Method[]): Record<Method, RouteHandler<unknown>> {
  const allow = allowed.join(', ');
  const refuse = apiHandler('wrong method', async (request) => {
    const refusal = errorReply(new AppError('method_not_allowed', `This route takes only ${allow}.`));
    refusal.headers.set('allow', allow);
    return discardUnreadBody(request, refusal);
  });
  const OPTIONS = apiHandler('OPTIONS', async () => new Response(null, { status: 204, headers: { allow } }));
  return { GET: refuse, POST: refuse, PUT: refuse, PATCH: refuse, DELETE: refuse, OPTIONS };
}
