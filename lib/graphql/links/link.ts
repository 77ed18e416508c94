import { z } from 'zod';
import type { Caller } from '#lib/core/caller.ts';
import { AppError, ERROR_STATUS } from '#lib/core/errors.ts';
import { admit, parseOutput, type Access } from '#lib/core/operation.ts';
import { paging } from '#lib/core/paging.ts';

/** A field that leads from a record to others. */
export interface Link {
  /** The GraphQL types that have the field. */
  from: string[];
  name: string;
  description: string;
  input: z.ZodObject;
  output: z.ZodType;
  /** Gives one value for each parent, in their order. */
  load(parents: readonly unknown[], caller: Caller, input: Record<string, unknown>): Promise<unknown[]>;
}

interface Definition<Parent, Needs, Grant, Input extends z.ZodObject, Output extends z.ZodType> extends Pick<
  Link,
  'from' | 'name' | 'description'
> {
  input?: Input;
  output: Output;
  /** The route of the operation that gives the linked records in REST. An API token needs that route's scope. */
  route: string;
  /** The rule of that operation. */
  access: Access<Needs, Grant>;
  /** For each parent, what that operation would be asked for, or nothing if there is no such record. */
  targets(parents: Parent[]): (Needs | undefined)[] | Promise<(Needs | undefined)[]>;
  /** Reads all of the targets that the rule allowed in a fixed number of queries, and gives them in the same order. */
  read(allowed: (Needs & Grant)[], input: z.output<Input>): Promise<(z.input<Output> | undefined)[]>;
}

async function grantIfAllowed<Needs, Grant>(
  guard: { route: string; access: Access<Needs, Grant> },
  caller: Caller,
  needs: Needs,
): Promise<(Needs & Grant) | undefined> {
  try {
    return { ...needs, ...(await guard.access.grant(admit(guard, caller), needs)) };
  } catch (error) {
    if (error instanceof AppError && [401, 403, 404].includes(ERROR_STATUS[error.code])) return undefined;
    throw error;
  }
}

/** The link is null for a caller whom `access` refuses, and its records are parsed by `output` as an operation's are. */
export function defineLink<Parent, Needs, Grant, Input extends z.ZodObject, Output extends z.ZodType>(
  definition: Definition<Parent, Needs, Grant, Input, Output>,
): Link {
  const { from, name, description, input = z.object({}), output, access } = definition;
  const keyOf = (needs: Needs | undefined): string => JSON.stringify(needs ?? null);

  async function load(parents: readonly unknown[], caller: Caller, given: Record<string, unknown>): Promise<unknown[]> {
    const targets = await definition.targets(parents as Parent[]);
    const distinct = new Map(targets.flatMap((needs) => (needs ? [[keyOf(needs), needs] as const] : [])));
    // The rules are asked all at once, and Prisma makes one query of the `findUnique` calls that they make together.
    const grants = await Promise.all(
      [...distinct].map(async ([key, needs]) => ({ key, grant: await grantIfAllowed(definition, caller, needs) })),
    );
    const allowed = grants.flatMap(({ key, grant }) => (grant ? [{ key, grant }] : []));
    if (allowed.length === 0) return parents.map(() => null);
    const records = await definition.read(
      allowed.map(({ grant }) => grant),
      given as z.output<Input>,
    );
    const found = new Map(
      allowed.map(({ key }, index) => [key, records[index] && parseOutput(output, records[index])]),
    );
    return targets.map((needs) => found.get(keyOf(needs)) ?? null);
  }

  return { from, name, description: `${description}\n\nWho may follow it: ${access.who}.`, input, output, load };
}

/** Puts records in the order of their ids. */
export function inOrderOf<Row extends { id: string }>(ids: string[], rows: Row[]): (Row | undefined)[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.map((id) => byId.get(id));
}

/** A linked page is read for every parent, so it is shorter than a list's unless more is asked for. */
export const linkPaging = { pageSize: paging.pageSize.unwrap().default(10) };
