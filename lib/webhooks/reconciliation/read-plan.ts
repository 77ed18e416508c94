import { HOUR } from '#lib/core/clock.ts';
import { messageOf } from '#lib/core/errors.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Problem } from './problem.ts';

/** Well under Stripe's rate limit, with room left for buyers. */
export const READS_AT_ONCE = 4;
const RETRY_UNREADABLE_EVERY = 3 * HOUR;

/**
 * Which records a run reads one by one. Stripe's allowance starts at 10,000 reads a month, and the two lists that every
 * run reads take nearly 9,000 of them. So a record that nothing has been heard of is read only now and then.
 */
export interface ReadPlan {
  isDue(id: string, everyMs: number): boolean;
  /** What the last run could not read of this record, which stays listed until it is tried again. */
  leftUnread(id: string): Problem[];
}

export const READ_EVERYTHING: ReadPlan = { isDue: () => true, leftUnread: () => [] };

/** Each record has its own moment in a period, taken from its id, and is read by the first run after that moment. */
export function readInTurn(lastRunAt: Date, thisRunAt: Date, lastProblems: Problem[]): ReadPlan {
  const unread = Map.groupBy(
    lastProblems.filter(({ kind }) => kind === 'unreadable'),
    (problem) => problem.orderId ?? problem.stripeId,
  );
  return {
    isDue(id, everyMs) {
      const period = unread.has(id) ? Math.min(everyMs, RETRY_UNREADABLE_EVERY) : everyMs;
      const offset = parseInt(sha256(id).slice(0, 10), 16);
      const periodOf = (time: Date): number => Math.floor((time.getTime() + offset) / period);
      return periodOf(lastRunAt) !== periodOf(thisRunAt);
    },
    leftUnread: (id) => unread.get(id) ?? [],
  };
}

export function unreadable(what: string, error: unknown, stripeId?: string): Problem {
  const message = `${what} could not be checked with Stripe. ${withoutSecrets(messageOf(error))}`;
  return { kind: 'unreadable', message, stripeId };
}
