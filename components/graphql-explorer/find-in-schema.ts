import { isIntrospectionType, isRequiredArgument, type GraphQLField, type GraphQLNamedType } from 'graphql';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { writeDocument } from '#lib/graphql/write-document.ts';
import type { Example } from './examples.ts';

export interface RootField {
  kind: 'query' | 'mutation';
  field: GraphQLField<unknown, unknown>;
}

function rootFields(): RootField[] {
  const schema = getSchema();
  return [
    ...Object.values(schema.getQueryType()?.getFields() ?? {}).map((field) => ({ kind: 'query' as const, field })),
    ...Object.values(schema.getMutationType()?.getFields() ?? {}).map((field) => ({
      kind: 'mutation' as const,
      field,
    })),
  ];
}

export const summaryOf = ({ field }: RootField): string => field.description?.split('\n')[0] ?? '';

/** Matches by name come first. Without a search, this gives every query and mutation, and no types. */
export function searchSchema(search: string): { fields: RootField[]; types: GraphQLNamedType[] } {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const types = words.length > 0 ? Object.values(getSchema().getTypeMap()) : [];
  return {
    fields: rootFields()
      .filter((one) => matches(`${one.field.name} ${summaryOf(one)}`))
      .sort((a, b) => Number(matches(b.field.name)) - Number(matches(a.field.name))),
    types: types
      .filter((type) => !isIntrospectionType(type) && matches(type.name))
      .sort((a, b) => a.name.length - b.name.length),
  };
}

export const findRootField = (name: string): RootField | undefined =>
  rootFields().find(({ field }) => field.name === name);

export const findType = (name: string): GraphQLNamedType | undefined => getSchema().getTypeMap()[name];

/** A document to start from, with the arguments that must be given. */
export function starterFor(root: RootField, teamId: string | undefined): Example {
  const { kind, field } = root;
  const args = field.args.filter((one) => isRequiredArgument(one) || (teamId && one.name === 'teamId'));
  return {
    slug: field.name,
    title: field.name,
    text: `${summaryOf(root)}.${args.length > 0 ? ' Fill in the variables first.' : ''}`,
    query: writeDocument(kind, field, { args, depth: kind === 'query' ? 2 : 3 }),
    variables: Object.fromEntries(args.map(({ name }) => [name, (name === 'teamId' && teamId) || null])),
  };
}
