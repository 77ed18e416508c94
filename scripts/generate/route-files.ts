import { globSync, readFileSync } from 'node:fs';
import { splitRoute } from '#lib/api/endpoint.ts';
import { HEADER, importsOf, type LoadedOperation } from './render.ts';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

// These answer without an operation of their own.
const WITHOUT_OPERATION = [
  'app/api/unsubscribe/one-click/route.ts',
  'app/api/[[...path]]/route.ts',
  'app/api/auth/[...nextauth]/route.ts',
  'app/api/graphql/route.ts',
];

const fileOf = ({ operation }: LoadedOperation): string =>
  `app/api${splitRoute(operation).path.replace(/:(\w+)/g, '[$1]')}/route.ts`;

const methodOf = ({ operation }: LoadedOperation): string => splitRoute(operation).method;

function renderRouteFile(operations: LoadedOperation[]): string {
  const sorted = operations.toSorted((a, b) => METHODS.indexOf(methodOf(a)) - METHODS.indexOf(methodOf(b)));
  const taken = sorted.map(methodOf);
  const others = METHODS.filter((method) => !taken.includes(method));
  return `${HEADER}
    import { otherMethods, route } from '#lib/api/route.ts';
    ${importsOf(operations)}

    ${sorted.map((one) => `export const ${methodOf(one)} = route(${one.name});`).join('\n')}
    export const { ${others.join(', ')} } = otherMethods(${taken.map((method) => `'${method}'`).join(', ')});`;
}

/** An operation that reads its raw body has a file written by hand. It is kept as it is, if it names the operation. */
function checkedByHand(file: string, operations: LoadedOperation[]): string {
  const source = readFileSync(file, 'utf8');
  for (const one of operations) {
    const handler = `export const ${methodOf(one)} = apiHandler(${one.name}.route,`;
    if (!source.includes(handler)) throw new Error(`${file} must have "${handler} …)".`);
  }
  return source;
}

/** The path and the source of a `route.ts` for each URL. */
export function renderRouteFiles(operations: LoadedOperation[]): [string, string][] {
  return [...Map.groupBy(operations, fileOf)].map(([file, group]) => [
    file,
    group.some(({ operation }) => operation.transport?.rawBody) ? checkedByHand(file, group) : renderRouteFile(group),
  ]);
}

/** The route files that no operation accounts for. */
export function strayRouteFiles(wanted: string[]): string[] {
  return globSync('app/api/**/route.ts').filter((file) => !wanted.includes(file) && !WITHOUT_OPERATION.includes(file));
}
