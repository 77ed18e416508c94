import { getNamedType, isObjectType, type GraphQLArgument, type GraphQLField, type GraphQLOutputType } from 'graphql';
import { capitalised } from './schema/types.ts';

interface Choices {
  /** The arguments to pass, each from a variable of its own name. */
  args: readonly GraphQLArgument[];
  /** How many levels of fields to select. */
  depth: number;
}

function selectionOf(type: GraphQLOutputType, depth: number, indent: string): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return '';
  const lines = Object.values(named.getFields())
    .filter((field) => !field.extensions.isLink && (depth > 1 || !isObjectType(getNamedType(field.type))))
    .map((field) => field.name + selectionOf(field.type, depth - 1, `${indent}  `));
  return ` {\n${(lines.length > 0 ? lines : ['__typename']).map((line) => `${indent}  ${line}\n`).join('')}${indent}}`;
}

/** Writes a document that calls one query or mutation, and selects every field of its reply but the links. */
export function writeDocument(
  kind: 'query' | 'mutation',
  field: GraphQLField<unknown, unknown>,
  { args, depth }: Choices,
): string {
  const listed = (parts: string[]): string => (parts.length > 0 ? `(${parts.join(', ')})` : '');
  const variables = listed(args.map(({ name, type }) => `$${name}: ${type}`));
  const call = field.name + listed(args.map(({ name }) => `${name}: $${name}`));
  return `${kind} ${capitalised(field.name)}${variables} {\n  ${call}${selectionOf(field.type, depth, '  ')}\n}`;
}
