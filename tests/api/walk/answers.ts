// One form for what REST and GraphQL answer, so that the two can be compared.
import { ApiError } from '#lib/api/client.ts';
import { operations } from '#lib/api/generated/operations.ts';
import { ERROR_STATUS } from '#lib/core/errors.ts';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { isInGraphql, isQuery } from '#lib/graphql/schema/build-schema.ts';
import { writeDocument } from '#lib/graphql/write-document.ts';
import { bearer, postGraphql } from '#tests/support/graphql.ts';

export const inGraphql = (name) => isInGraphql(operations[name]);

/** GraphQL gives null for a field that REST leaves out. */
const withoutNulls = (answer) => JSON.parse(JSON.stringify(answer, (_key, value) => value ?? undefined));

const refusal = ({ code, message, issues }, status = ERROR_STATUS[code]) =>
  withoutNulls({ status, code, message, issues });

export async function answerByRest(call) {
  try {
    const reply = await call;
    if (reply instanceof Response) await reply.arrayBuffer();
    return withoutNulls({ status: 'ok', reply });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return refusal(error, error.status);
  }
}

/** Calls an operation with each field of its input as a variable, and asks for all of its reply. */
export async function answerByGraphql(app, token, name, variables, rewrite = (body) => body) {
  const kind = isQuery(operations[name]) ? 'query' : 'mutation';
  const field = getSchema().getRootType(kind).getFields()[name];
  const query = writeDocument(kind, field, { args: field.args, depth: Infinity });
  const { data, errors } = await postGraphql(app, rewrite(JSON.stringify({ query, variables })), bearer(token));
  if (errors) {
    const [{ message, path, extensions }] = errors;
    if (!path) return { ...refusal({ ...extensions, message }), isRefusedByTypes: true };
    // A mutation never throws for a refusal.
    return refusal({ ...extensions, message }, kind === 'mutation' ? 500 : undefined);
  }
  if (kind === 'query') return withoutNulls({ status: 'ok', reply: data[name] });
  return data[name].success ? withoutNulls({ status: 'ok', reply: data[name].result }) : refusal(data[name]);
}

/** For two answers that cannot be equal, such as those of a write that was made twice. */
export function outlineOf({ status, reply }) {
  const nested = Object.entries(reply ?? {}).filter(([, value]) => typeof value === 'object');
  return { status, records: nested.map(([field, value]) => [field, Array.isArray(value), typeof value.id]).sort() };
}
