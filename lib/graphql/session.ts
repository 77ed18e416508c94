import DataLoader from 'dataloader';
import { authenticate } from '#lib/api/authenticate.ts';
import { reportedError } from '#lib/api/error-reply.ts';
import type { Caller } from '#lib/core/caller.ts';
import type { AppError } from '#lib/core/errors.ts';
import { perform, type Operation } from '#lib/core/operation.ts';
import type { Link } from './links/link.ts';

export interface Context {
  session: Session;
}

type Payload =
  | { success: true; result: unknown }
  | ({ success: false } & Pick<AppError, 'message' | 'code' | 'issues' | 'retryAfterSeconds'>);

const MAX_PARENTS_A_LOAD = 1000;

/** Gives a function that runs each piece of work once the one before it has ended. */
function queue(): <T>(work: () => T | Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const next = last.then(work);
    last = next.catch(() => undefined);
    return next;
  };
}

/** What the fields of one HTTP request share. */
export class Session {
  readonly cookiesToSet: string[] = [];
  /** Each operation that ran and how it ended, for the log. */
  readonly outcomes: string[] = [];
  /** What the reply has cost so far. */
  spent = 0;
  /** The requests of a batch run in order, so that each sees what the one before it did. */
  readonly inBatchOrder = queue();
  /** One operation runs at a time, so that a request takes no more of the database than a REST request does. */
  readonly #inTurn = queue();
  readonly #loaders = new Map<string, DataLoader<unknown, unknown>>();
  readonly #headers: Headers;
  #caller: Promise<Caller> | undefined;

  constructor(headers: Headers) {
    this.#headers = headers;
  }

  query(name: string, operation: Operation, input: unknown): Promise<unknown> {
    return this.#inTurn(async () => {
      try {
        const output = await perform(operation, await this.#currentCaller(), input);
        this.outcomes.push(`${name}: ok`);
        return output;
      } catch (error) {
        const reported = reportedError(error);
        this.outcomes.push(`${name}: ${reported.code}`);
        throw reported;
      }
    });
  }

  async mutate(name: string, operation: Operation, input: unknown): Promise<Payload> {
    try {
      return { success: true, result: await this.query(name, operation, input) };
    } catch (error) {
      const { message, code, issues, retryAfterSeconds } = error as AppError;
      return { success: false, message, code, issues, retryAfterSeconds };
    } finally {
      // It may have ended the caller's session or changed their role.
      this.#caller = undefined;
    }
  }

  /** Parents that follow the same link with the same input are loaded together. Nothing is cached. */
  follow(link: Link, parent: unknown, input: Record<string, unknown>): Promise<unknown> {
    const key = JSON.stringify([link.from, link.name, input]);
    const loader =
      this.#loaders.get(key) ??
      new DataLoader(
        (parents) =>
          this.#inTurn(async () => link.load(parents, await this.#currentCaller(), input)).catch((error: unknown) => {
            throw reportedError(error);
          }),
        { cache: false, maxBatchSize: MAX_PARENTS_A_LOAD },
      );
    this.#loaders.set(key, loader);
    return loader.load(parent);
  }

  #currentCaller(): Promise<Caller> {
    return (this.#caller ??= authenticate(this.#headers, this.cookiesToSet));
  }
}
