import { z } from 'zod';
import { refuseCrossSiteWrite } from '#lib/api/authenticate.ts';
import { limitBody, parseJson } from '#lib/api/read-body.ts';
import { AppError } from '#lib/core/errors.ts';
import { LIMITS, overLimit } from './limits/limits.ts';

const graphqlRequest = z.object(
  {
    query: z.string('Send the GraphQL document as `query`.'),
    operationName: z.string('`operationName` must be text.').nullish(),
    variables: z.record(z.string(), z.unknown(), '`variables` must be an object.').nullish(),
  },
  'Send a JSON object with `query`, or a list of them.',
);

const batch = z.array(graphqlRequest).min(1, 'The batch is empty.');

export type GraphqlRequest = z.output<typeof graphqlRequest>;

async function readUnchecked(request: Request): Promise<unknown> {
  if (request.method !== 'POST') {
    const { variables, ...fields } = Object.fromEntries(new URL(request.url).searchParams);
    return { ...fields, variables: variables ? parseJson(variables, '`variables`') : undefined };
  }
  refuseCrossSiteWrite(request);
  if (!/^application\/json\b/i.test(request.headers.get('content-type') ?? '')) {
    throw new AppError('unsupported_media_type', 'Send the request with "Content-Type: application/json".');
  }
  return parseJson(await limitBody(request).text(), 'The request body');
}

/** Reads one request from a URL or a body, or a batch of them from a body. */
export async function readRequests(request: Request): Promise<GraphqlRequest | GraphqlRequest[]> {
  const sent = await readUnchecked(request);
  if (Array.isArray(sent) && sent.length > LIMITS.batch)
    throw overLimit('The size of the batch is', LIMITS.batch, 'Split it.');
  const parsed = (Array.isArray(sent) ? batch : graphqlRequest).safeParse(sent);
  if (!parsed.success)
    throw new AppError('invalid_input', parsed.error.issues[0]?.message ?? 'The request is not valid.');
  return parsed.data;
}
