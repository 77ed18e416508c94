import type { Operation } from '#lib/core/operation.ts';
import { fromQueryText } from './query.ts';
import { readJson, readUpload } from './read-body.ts';
import { placeOf } from './endpoint.ts';

async function readBody(request: Request, { transport }: Operation): Promise<Record<string, unknown>> {
  if (request.method === 'GET' || request.method === 'HEAD') return {};
  if (transport?.upload) return { [transport.upload.field]: await readUpload(request, transport.upload) };
  return readJson(request);
}

/** Gathers an operation's fields from the path, the headers, the query string and the body. */
export async function readInput(
  request: Request,
  operation: Operation,
  params: Record<string, string>,
): Promise<Record<string, unknown>> {
  const body = await readBody(request, operation);
  const { searchParams } = new URL(request.url);
  const input: Record<string, unknown> = {};
  for (const [field, schema] of Object.entries(operation.input.shape)) {
    const place = placeOf(operation, field);
    const inQuery = fromQueryText(schema, searchParams.get(field) ?? '');
    let value: unknown;
    if (place === 'path') value = params[field];
    else if (place === 'header') value = request.headers.get(operation.transport?.headers?.[field] ?? '') ?? undefined;
    else if (place === 'query') value = inQuery ?? body[field];
    // The team can be named in either place on every route, so no one has to remember which.
    else value = field === 'teamId' ? (body[field] ?? inQuery) : body[field];
    if (value !== undefined) input[field] = value;
  }
  return input;
}
