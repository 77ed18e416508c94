import type { ExecutionResult } from 'graphql';
import { createYoga, type GraphQLParams, type Plugin } from 'graphql-yoga';
import { discardUnreadBody } from '#lib/api/unread-body.ts';
import { log } from '#lib/core/log.ts';
import { getSchema } from './get-schema.ts';
import { requireWithinLimits } from './limits/require-within-limits.ts';
import { presentErrors } from './present-errors.ts';
import { readRequests } from './read-requests.ts';
import { Session, type Context } from './session.ts';

type ServerContext = Context & { sent: Request };

const plugin: Plugin<Context, ServerContext> = {
  onRequestParse({ serverContext, setRequestParser }) {
    setRequestParser(async () => {
      const requests = await readRequests(serverContext.sent);
      requireWithinLimits(getSchema(), [requests].flat());
      return requests as GraphQLParams | GraphQLParams[];
    });
  },
  onParams({ context, paramsHandler, setParamsHandler }) {
    setParamsHandler((payload) => context.session.inBatchOrder(() => paramsHandler(payload)));
  },
  onResultProcess({ result, setResult }) {
    // Nothing in the schema streams.
    const finished = result as ExecutionResult | ExecutionResult[];
    setResult(Array.isArray(finished) ? finished.map(presentErrors) : presentErrors(finished));
  },
};

const yoga = createYoga<ServerContext>({
  schema: getSchema(),
  plugins: [plugin],
  batching: { limit: Infinity },
  // Its cache is bounded by the number of documents and not by their size, so strangers could fill memory through it.
  parserAndValidationCache: false,
  // The plugin above and `apiHandler` do these as the rest of the API does.
  maskedErrors: false,
  maxRequestBodySize: false,
  logging: false,
  requestId: false,
  cors: false,
  graphiql: false,
  landingPage: false,
  fetchAPI: { Request, Response },
});

export async function serveGraphql(sent: Request): Promise<Response> {
  const session = new Session(sent.headers);
  // Yoga is shown only the method and what is accepted. The URL differs on an `api.` host, and the body is ours to read.
  const outline = new Request('http://localhost/graphql', {
    method: sent.method === 'POST' ? 'POST' : 'GET',
    headers: { accept: sent.headers.get('accept') ?? 'application/json' },
  });
  const response = await yoga.fetch(outline, { session, sent });
  if (session.outcomes.length > 0) log.info({ operations: session.outcomes }, 'graphql');
  response.headers.set('cache-control', 'private, no-store');
  for (const cookie of session.cookiesToSet) response.headers.append('set-cookie', cookie);
  return response.ok ? response : discardUnreadBody(sent, response);
}
