import { buildSchema, findBreakingChanges, type GraphQLSchema } from 'graphql';

/** What a program written against a released docs/schema.graphql could no longer do. */
export function breakingGraphqlChanges(released: string, schema: GraphQLSchema): string[] {
  return findBreakingChanges(buildSchema(released), schema).map(({ description }) => description);
}
