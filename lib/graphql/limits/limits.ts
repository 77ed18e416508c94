import { AppError } from '#lib/core/errors.ts';

/** All but the depth are for a whole HTTP request, however many requests it holds in a batch. */
export const LIMITS = {
  batch: 10,
  // Every error reads the document from its start, to find its line and column.
  characters: 100_000,
  lines: 5000,
  tokens: 5000,
  depth: 12,
  rootFields: 50,
  cost: 100_000,
  // The cost is an estimate, because most lists have no page size. A reply is stopped if it really costs this much.
  actualCost: 500_000,
};

/** Each field costs 1, for each record that it is asked of. These are added to that. */
export const COSTS = {
  /** A row of a page is read whole, whichever of its fields are asked for. */
  pageRow: 50,
  link: 10,
  /** A query whose whole reply is one JSON value, such as the OpenAPI document. */
  document: 40_000,
  __schema: 40_000,
  __type: 2000,
};

/** How long a list with no page size is taken to be. */
export const USUAL_LIST_LENGTH = 5;

export function overLimit(what: string, limit: number, advice: string): AppError {
  return new AppError('too_large', `${what} over the limit of ${limit.toLocaleString('en-GB')}. ${advice}`);
}
