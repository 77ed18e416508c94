import type { ErrorCode, Issue } from '#lib/core/errors.ts';
import type { InputOf, OutputOf } from '#lib/core/operation.ts';
import type { operations } from './generated/operations.ts';
import { endpoints } from './generated/endpoints.ts';
import { placeOf, splitRoute, type Endpoint } from './endpoint.ts';

type Operations = typeof operations;

export type ApiClient = {
  [Name in keyof Operations]: (
    input: InputOf<Operations[Name]>,
    init?: { signal?: AbortSignal },
  ) => Promise<OutputOf<Operations[Name]>>;
};

interface ErrorBody {
  message: string;
  code: ErrorCode | 'network';
  issues?: Issue[];
}

export class ApiError extends Error {
  /** 0 when no reply came. */
  readonly status: number;
  readonly code: ErrorBody['code'];
  readonly issues: Issue[] | undefined;

  constructor(status: number, { message, code, issues }: ErrorBody) {
    super(message);
    this.status = status;
    this.code = code;
    this.issues = issues;
  }
}

const NO_REPLY: ErrorBody = {
  code: 'network',
  message: 'Brewski could not be reached. Check your connection and try again.',
};

interface ClientOptions {
  baseUrl: string;
  headers?: Record<string, string>;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

function encode(
  endpoint: Endpoint,
  input: Record<string, unknown>,
  headers: Headers,
): { url: string; body?: BodyInit } {
  const { upload, rawBody, headers: headerNames = {} } = endpoint.transport ?? {};
  const query = new URLSearchParams();
  const fields: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(input)) {
    const place = value === undefined ? null : placeOf(endpoint, field);
    if (place === 'query') query.set(field, String(value));
    if (place === 'header') headers.set(headerNames[field] ?? field, String(value));
    if (place === 'body') fields[field] = value;
  }
  const path = splitRoute(endpoint).path.replace(/:(\w+)/g, (_, name: string) =>
    encodeURIComponent(String(input[name])),
  );
  const url = query.size > 0 ? `${path}?${query}` : path;
  if (upload) {
    const form = new FormData();
    form.set(upload.field, fields[upload.field] as Blob);
    return { url, body: form };
  }
  if (Object.keys(fields).length === 0) return { url };
  headers.set('Content-Type', 'application/json');
  return { url, body: rawBody ? String(fields[rawBody]) : JSON.stringify(fields) };
}

async function send(
  options: ClientOptions,
  endpoint: Endpoint,
  input: Record<string, unknown>,
  signal?: AbortSignal,
): Promise<unknown> {
  const headers = new Headers(options.headers);
  const { url, body } = encode(endpoint, input, headers);
  const init = { method: splitRoute(endpoint).method, headers, body, signal };
  const noReply = (error: unknown): never => {
    throw signal?.aborted ? error : new ApiError(0, NO_REPLY);
  };
  const response = await (options.fetch ?? fetch)(options.baseUrl + url, init).catch(noReply);
  const isJson = response.headers.get('Content-Type')?.startsWith('application/json');
  if (!response.ok) throw new ApiError(response.status, isJson ? await response.json().catch(noReply) : NO_REPLY);
  if (response.status === 204) return undefined;
  return isJson ? response.json().catch(noReply) : response;
}

/** One method an operation, named as it is and typed by its schemas. */
export function createClient(options: ClientOptions): ApiClient {
  const methods = Object.entries<Endpoint>(endpoints).map(([name, endpoint]) => [
    name,
    (input: Record<string, unknown>, init?: { signal?: AbortSignal }) => send(options, endpoint, input, init?.signal),
  ]);
  return Object.fromEntries(methods) as ApiClient;
}

/** For the browser, which is signed in by its cookie. */
export const api: ApiClient = createClient({ baseUrl: '/api' });
