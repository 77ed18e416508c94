import type { Method, Operation } from '#lib/core/operation.ts';

/** As much of an operation as a client needs to call it. */
export type Endpoint = Pick<Operation, 'route' | 'transport'>;

export function splitRoute({ route }: Endpoint): { method: Method; path: string; params: string[] } {
  const [method, path] = route.split(' ') as [Method, string];
  return { method, path, params: path.match(/(?<=:)\w+/g) ?? [] };
}

/** Where one field of an operation's input travels. */
export function placeOf(endpoint: Endpoint, field: string): 'path' | 'header' | 'query' | 'body' {
  const { method, params } = splitRoute(endpoint);
  const { query, headers } = endpoint.transport ?? {};
  if (params.includes(field)) return 'path';
  if (headers?.[field]) return 'header';
  const inQuery = query ? query.includes(field) : method === 'GET' || method === 'DELETE';
  return inQuery ? 'query' : 'body';
}
