import { AppError } from '#lib/core/errors.ts';
import type { Operation } from '#lib/core/operation.ts';
import { answer } from './answer.ts';
import { errorReply, unknownRoute } from './error-reply.ts';
import { loaders } from './generated/loaders.ts';
import { wires } from './generated/wires.ts';
import { fromWebRequest, toWebResponse, type ApiRequest, type Reply } from './messages.ts';
import { splitRoute } from './wire.ts';

type Name = keyof typeof wires;

const routes = (Object.keys(wires) as Name[]).map((name) => ({ name, ...splitRoute(wires[name]) }));

// Reverse order puts `/beers/export` before `/beers/:beerId`, so that a fixed segment wins over a parameter.
const PATHS = [...Map.groupBy(routes, ({ path }) => path)]
  .sort(([a], [b]) => (a < b ? 1 : -1))
  .map(([path, group]) => ({
    pattern: new RegExp(`^/api${path.replaceAll('.', '\\.').replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`),
    names: new Map<string, Name>(group.map(({ method, name }) => [method, name])),
  }));

const loaded: Partial<Record<Name, Operation>> = {};

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    // Left as it came, it is refused like any other id that names nothing.
    return segment;
  }
}

function withoutOperation(method: string, allowed: Iterable<string>): Reply {
  const allow = [...allowed].join(', ');
  if (method === 'OPTIONS') return { status: 204, headers: { allow }, body: null };
  const reply = errorReply(new AppError('method_not_allowed', `This route takes only ${allow}.`));
  return { ...reply, headers: { ...reply.headers, allow } };
}

/** Answers with the operation that a request names, whose code is loaded on first use. Null if none has that path. */
export async function dispatch(request: ApiRequest): Promise<Reply | null> {
  const { pathname } = request.url;
  const path = PATHS.find(({ pattern }) => pattern.test(pathname));
  if (!path) return null;
  const name = path.names.get(request.method === 'HEAD' ? 'GET' : request.method);
  if (!name) return withoutOperation(request.method, path.names.keys());
  const segments = Object.entries(path.pattern.exec(pathname)?.groups ?? {});
  const params = Object.fromEntries(segments.map(([param, segment]) => [param, decoded(segment)]));
  return answer((loaded[name] ??= await loaders[name]()), request, params);
}

/** The whole API as one Next route handler. */
export async function handleApi(request: Request): Promise<Response> {
  return toWebResponse((await dispatch(fromWebRequest(request))) ?? unknownRoute());
}
