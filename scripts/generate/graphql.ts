import { globSync, readFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import {
  Kind,
  parse,
  printType,
  Source,
  validate,
  isIntrospectionType,
  isSpecifiedScalarType,
  type GraphQLSchema,
} from 'graphql';
import { HEADER } from './render.ts';

const SUFFIX = '.generated.ts';

const moduleOf = (file: string): string => file.replace(/\.graphql$/, SUFFIX);

/** The two root types come first and the rest by name, so that a change to one operation moves nothing else. */
export function renderSchema(schema: GraphQLSchema): string {
  const roots = ['Query', 'Mutation'];
  const others = Object.keys(schema.getTypeMap()).filter((name) => !roots.includes(name));
  const types = [...roots, ...others.sort()]
    .flatMap((name) => schema.getType(name) ?? [])
    .filter((type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type));
  return `${[HEADER.replace('//', '#'), ...types.map(printType)].join('\n\n')}\n`;
}

async function renderDocument(schema: GraphQLSchema, file: string): Promise<string> {
  const document = parse(new Source(readFileSync(file, 'utf8'), file));
  const errors = validate(schema, document);
  if (errors.length > 0) throw new Error(errors.join('\n\n'));
  const code = await codegen({
    filename: moduleOf(file),
    schema: { kind: Kind.DOCUMENT, definitions: [] },
    schemaAst: schema,
    documents: [{ location: file, document }],
    skipDocumentsValidation: true,
    plugins: [{ typescriptOperations: {} }, { typedDocumentNode: {} }],
    pluginMap: { typescriptOperations, typedDocumentNode },
    config: {
      scalars: { SafeInt: 'number', DateTime: 'string', JSON: 'unknown', Void: 'null', ID: 'string' },
      useTypeImports: true,
      documentNodeImport: '@apollo/client#TypedDocumentNode',
    },
  });
  // Left to itself, Prettier would spread each document's syntax tree over hundreds of lines.
  return `${HEADER}\n${code.replace(/^export const \w+ = \{"kind"/gm, '// prettier-ignore\n$&')}`;
}

/** The path and the source of a module of typed documents, for each .graphql file under components/. */
export function renderDocuments(schema: GraphQLSchema): Promise<[string, string][]> {
  return Promise.all(
    globSync('components/**/*.graphql').map(async (file): Promise<[string, string]> => [
      moduleOf(file),
      await renderDocument(schema, file),
    ]),
  );
}

/** The modules whose .graphql file has gone. */
export function strayDocuments(wanted: string[]): string[] {
  return globSync(`components/**/*${SUFFIX}`).filter((file) => !wanted.includes(file));
}
