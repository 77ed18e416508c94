import { z } from 'zod';
import { ERROR_STATUS, type ErrorCode } from '#lib/core/errors.ts';
import { acceptsApiTokens, type Operation } from '#lib/core/operation.ts';
import { scopeOf, SCOPES, scopesAllow } from '#lib/core/token-scopes.ts';
import { ERROR_MEANINGS } from './openapi-errors.ts';
import { placeOf, splitRoute } from './endpoint.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;
type Components = Record<string, JsonSchema>;

const errorBody = z.object({
  message: z.string(),
  code: z.enum(Object.keys(ERROR_STATUS)),
  issues: z
    .array(z.object({ path: z.string(), message: z.string() }))
    .optional()
    .describe('The fields at fault, by dotted path'),
});

// Schemas with an `id` become shared components.
function toJsonSchema(schema: z.ZodType, io: 'input' | 'output', components: Components): JsonSchema {
  const converted = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override({ jsonSchema }) {
      // Later releases add fields, and the bounds of a JavaScript integer are noise.
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.format === 'uuid' || jsonSchema.format === 'date') delete jsonSchema.pattern;
    },
  });
  const relinked = JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/');
  const { $schema, $defs, ...root } = JSON.parse(relinked) as JsonSchema;
  Object.assign(components, $defs);
  return root;
}

function describeRequest(operation: Operation, components: Components): object {
  const { properties = {}, required = [] } = toJsonSchema(operation.input, 'input', components);
  const { headers, upload, rawBody } = operation.transport ?? {};
  const fields = Object.keys(properties);
  const inBody = fields.filter((field) => placeOf(operation, field) === 'body');
  const parameters = fields
    .filter((field) => !inBody.includes(field))
    .map((field) => ({
      name: headers?.[field] ?? field,
      in: placeOf(operation, field),
      required: required.includes(field),
      schema: properties[field],
    }));
  if (inBody.length === 0) return { parameters };
  const requiredInBody = required.filter((field) => inBody.includes(field));
  const schema = rawBody
    ? { type: 'object' }
    : {
        type: 'object',
        properties: Object.fromEntries(inBody.map((field) => [field, properties[field]])),
        required: requiredInBody,
      };
  const content = { [upload ? 'multipart/form-data' : 'application/json']: { schema } };
  return { parameters, requestBody: { required: requiredInBody.length > 0, content } };
}

function describeSuccess({ status, output }: Operation, components: Components): object {
  if (status === 204) return { description: 'Done' };
  const mediaType = output.meta()?.contentMediaType;
  const content =
    typeof mediaType === 'string'
      ? { [mediaType]: {} }
      : { 'application/json': { schema: toJsonSchema(output, 'output', components) } };
  return { description: status === 201 ? 'Created' : 'OK', content };
}

function tagOf(path: string): string {
  const [, first = '', second = ''] = path.split('/');
  if (second === 'marketplace') return 'basket';
  if (first === 'reservations') return 'orders';
  // A buyer pays here, between the other steps of a checkout.
  if (second === 'payment-intents' || second === 'payment-setup') return 'checkouts';
  return first.replace(/\..*/, '');
}

function whoMayCall({ access, route }: Operation, tag: string): string {
  const who = `Who may call it: ${access.who}.`;
  if (tag === 'basket') return `${who} Send an access token to use your own basket, or else keep the guest's cookie.`;
  if (!access.needsSignIn) return who;
  if (!acceptsApiTokens({ access, route })) return `${who} API tokens are refused.`;
  const scope = scopeOf(route);
  if (scope) return `${who} API tokens are accepted. One with scopes needs \`${scope}\`.`;
  return `${who} API tokens are accepted${scopesAllow(SCOPES, route) ? '' : ', unless they have scopes'}.`;
}

function describeErrors(): string {
  const codes = Object.entries(ERROR_MEANINGS).map(
    ([code, meaning]) => `- ${ERROR_STATUS[code as ErrorCode]} \`${code}\`: ${meaning}`,
  );
  return ['The request was refused, or failed.', '', ...codes].join('\n');
}

export function buildOpenApi(operations: Record<string, Operation>): Record<string, unknown> {
  const schemas: Components = {};
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, operation] of Object.entries(operations)) {
    const { method, path } = splitRoute(operation);
    (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {})[method.toLowerCase()] = {
      operationId: name,
      tags: [tagOf(path)],
      summary: operation.summary,
      description: [operation.description, whoMayCall(operation, tagOf(path))].filter(Boolean).join('\n\n'),
      security: operation.access.needsSignIn ? [{ bearer: [] }, { cookie: [] }] : [],
      ...describeRequest(operation, schemas),
      responses: {
        [operation.status ?? 200]: describeSuccess(operation, schemas),
        default: { $ref: '#/components/responses/Error' },
      },
    };
  }
  const error = { 'application/json': { schema: toJsonSchema(errorBody, 'output', schemas) } };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Brewski',
      version: '1',
      description:
        'Money is integer pence, in fields named `…Minor`, and `…Bps` is hundredths of a percent. Times are ISO 8601 in UTC. ' +
        'Ids are UUIDs. A brewery is a team, and `GET /me` lists yours. /docs/api/first-order walks through one order.',
    },
    servers: [{ url: '/api' }],
    paths,
    components: {
      schemas,
      responses: { Error: { description: describeErrors(), content: error } },
      securitySchemes: {
        bearer: {
          type: 'http',
          scheme: 'bearer',
          description:
            'An access token from `POST /auth/login` or `/auth/register`, or an API token from `POST /api-tokens`',
        },
        cookie: { type: 'apiKey', in: 'cookie', name: 'next-auth.session-token' },
      },
    },
  };
}
