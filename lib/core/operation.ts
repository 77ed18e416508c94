import { z } from 'zod';
import type { Actor, Caller } from './caller.ts';
import { AppError } from './errors.ts';
import { countUse, type Rate } from './rate-limit.ts';
import { actingAs, clientAddress } from './request-context.ts';
import { isSpending, scopeOf, scopesAllow } from './token-scopes.ts';
import { validate } from './validate.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** Who may run an operation. `grant` throws, or gives what it established to the operation's body. */
export interface Access<Needs, Grant> {
  /** For the API reference. */
  who: string;
  needsSignIn: boolean;
  /** For a rule that goes by the caller's teams alone, and never by who they are. Other rules refuse API tokens. */
  admitsApiTokens?: boolean;
  grant(caller: Caller, input: Needs): Grant | Promise<Grant>;
}

/** Where the input's fields travel in HTTP. Path parameters are named by the route. */
export interface Transport {
  /** Fields in the query string. By default, all of them for GET and DELETE, and none for other methods. */
  query?: readonly string[];
  /** Header names, by field. */
  headers?: Record<string, string>;
  /** A multipart body with one file. */
  upload?: { field: string; maxBytes: number };
  /** The field that receives the body as unparsed text. Such an operation has a route file that is written by hand. */
  rawBody?: string;
}

export interface Operation<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType = z.ZodType,
  Grant = unknown,
> {
  route: `${Method} /${string}`;
  summary: string;
  description?: string;
  /** 200 unless given. */
  status?: 201 | 202 | 204;
  transport?: Transport;
  access: Access<NoInfer<z.output<Input>>, Grant>;
  /** Counted once access is granted. `team` is the grant's, and `email` the input's. */
  rateLimit?: readonly Rate[];
  input: Input;
  output: Output;
  run(context: Grant & { input: z.output<Input>; caller: Caller }): Promise<NoInfer<z.input<Output>>>;
}

export function defineOperation<Input extends z.ZodObject, Output extends z.ZodType, Grant>(
  operation: Operation<Input, Output, Grant>,
): Operation<Input, Output, Grant> {
  return operation;
}

export type InputOf<Op> = Op extends { input: infer Input extends z.ZodType } ? z.input<Input> : never;
export type OutputOf<Op> = Op extends { output: infer Output extends z.ZodType } ? z.output<Output> : never;

/** The output of an operation that answers 204. */
export const noContent = z.void();

/** The output of an operation that answers with a file or a stream. */
export function rawReply(mediaType: string): z.ZodType<Response, Response> {
  return z.instanceof(Response).meta({ contentMediaType: mediaType });
}

export const anyone: Access<unknown, { actor: Actor | null }> = {
  who: 'Anyone',
  needsSignIn: false,
  grant: ({ actor }) => ({ actor }),
};

export function requireActor(caller: Caller): Actor {
  if (!caller.actor) throw new AppError('unauthorized', 'Sign in to continue.');
  return caller.actor;
}

interface Guarded {
  route: string;
  access: Access<never, unknown>;
}

export function acceptsApiTokens({ route, access }: Guarded): boolean {
  return Boolean(access.admitsApiTokens) && !isSpending(route);
}

/** Refuses a caller whom no input could get into this operation. To a public operation, an API token is a visitor. */
export function admit({ route, access }: Guarded, caller: Caller): Caller {
  if (access.needsSignIn) requireActor(caller);
  if (!caller.actor?.apiTokenId) return caller;
  if (!acceptsApiTokens({ route, access })) {
    if (access.needsSignIn) throw new AppError('forbidden', 'An API token cannot do that. Sign in as a person.');
    return { ...caller, actor: null };
  }
  if (scopesAllow(caller.actor.scopes ?? [], route)) return caller;
  const scope = scopeOf(route);
  throw new AppError('forbidden', scope ? `This API token lacks the scope ${scope}.` : 'No scope covers that.');
}

interface Counted {
  caller: Caller;
  input: { email?: unknown };
  team?: { id: string };
}

async function countAgainst(rates: readonly Rate[], { caller, input, team }: Counted): Promise<void> {
  const subjects = { address: clientAddress(), user: caller.actor?.id, team: team?.id, email: input.email };
  for (const rate of rates) await countUse(rate, String(subjects[rate.per] ?? subjects.user ?? subjects.address));
}

const compiled = new WeakMap<z.ZodType, z.ZodType>();

/** Compiled on first use, which makes a page of records several times quicker to parse. */
export function parseOutput<Output extends z.ZodType>(schema: Output, output: unknown): z.output<Output> {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return (compiled.get(schema) as Output).parse(output);
}

/** The only way an operation runs, whether from a route, a page or another program. */
export async function perform<Input extends z.ZodObject, Output extends z.ZodType, Grant>(
  operation: Operation<Input, Output, Grant>,
  sender: Caller,
  untrustedInput: unknown,
): Promise<z.output<Output>> {
  const caller = admit(operation, sender);
  const input = validate(operation.input, untrustedInput);
  const context = { ...(await operation.access.grant(caller, input)), input, caller };
  await countAgainst(operation.rateLimit ?? [], context);
  return parseOutput(operation.output, await actingAs(caller.actor, () => operation.run(context)));
}
