import { assertValidSchema, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { splitRoute } from '#lib/api/endpoint.ts';
import { validate } from '#lib/core/validate.ts';
import type { Operation } from '#lib/core/operation.ts';
import { meterLink } from '#lib/graphql/limits/meter.ts';
import type { Link } from '#lib/graphql/links/link.ts';
import { argumentsFor } from './arguments.ts';
import { payloadOf } from './payload.ts';
import { shapeOf } from './shape.ts';
import { capitalised, Types, type Fields } from './types.ts';

type Field = Fields[string];

/** Files, streams and the webhook are only in REST. */
export function isInGraphql({ transport, output }: Operation): boolean {
  return !transport?.upload && !transport?.rawBody && !output.meta()?.contentMediaType;
}

export const isQuery = (operation: Operation): boolean => splitRoute(operation).method === 'GET';

function operationField(types: Types, name: string, operation: Operation): Field {
  const { summary, description, access } = operation;
  const path = capitalised(name);
  const { config, toInput } = argumentsFor(types, operation.input, path);
  const reply = shapeOf(operation.output, 'output');
  const type = types.replyOf(reply, path);
  const run = isQuery(operation) ? 'query' : 'mutate';
  return {
    ...config,
    type: run === 'query' ? type : payloadOf(types, reply.name?.replace(/Reply$/, '') ?? path, type),
    description: [summary, description, `Who may call it: ${access.who}.`].filter(Boolean).join('\n\n'),
    resolve: (_root, args, { session }) => session[run](name, operation, toInput(args)),
  };
}

function linkField(types: Types, link: Link): Field {
  const path = link.from[0] + capitalised(link.name);
  const { config, toInput } = argumentsFor(types, link.input, path);
  return {
    ...config,
    type: types.replyOf(shapeOf(link.output, 'output'), path),
    description: link.description,
    extensions: { ...config.extensions, isLink: true },
    resolve(parent, args, { session }) {
      const input = validate(link.input, toInput(args));
      meterLink(session, input);
      return session.follow(link, parent, input);
    },
  };
}

/** Every operation becomes a field of the same name: a query if its route is a GET, and otherwise a mutation. */
export function buildSchema(operations: Record<string, Operation>, links: Link[]): GraphQLSchema {
  const types: Types = new Types((typeName) =>
    Object.fromEntries(
      links.filter(({ from }) => from.includes(typeName)).map((link) => [link.name, linkField(types, link)]),
    ),
  );
  const offered = Object.entries(operations).filter(([, operation]) => isInGraphql(operation));
  function rootType(name: 'Query' | 'Mutation'): GraphQLObjectType | undefined {
    const fields = offered
      .filter(([, operation]) => isQuery(operation) === (name === 'Query'))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([field, operation]) => [field, operationField(types, field, operation)]);
    return fields.length > 0 ? new GraphQLObjectType({ name, fields: Object.fromEntries(fields) }) : undefined;
  }
  const schema = new GraphQLSchema({ query: rootType('Query'), mutation: rootType('Mutation') });
  assertValidSchema(schema);
  const missing = links.flatMap(({ from }) => from).find((typeName) => !schema.getType(typeName));
  if (missing) throw new Error(`A link in lib/graphql/links/ starts from ${missing}, but there is no such type.`);
  return schema;
}
