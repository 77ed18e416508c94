import type { GraphQLSchema } from 'graphql';
import { operations } from '#lib/api/generated/operations.ts';
import { links } from './links/links.ts';
import { buildSchema } from './schema/build-schema.ts';

let schema: GraphQLSchema | undefined;

export function getSchema(): GraphQLSchema {
  return (schema ??= buildSchema(operations, links));
}
