import { HOUR } from '#lib/core/clock.ts';
import { messageOf } from '#lib/core/errors.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Problem } from './problem.ts';

/** This is well under Stripe's rate limit, and leaves room for buyers. */
export const READS_AT_ONCE = 4;
const RETRY_UNREADABLE_EVERY = 3 * HOUR;

/**
 * A plan decides which records a run reads from Stripe one by one. Stripe's allowance starts at 10,000 reads a month,
 * and the two lists that every run reads take nearly 9,000 of them. So a record with no new events is read only now and
 * then.
 */
export interface ReadPlan {
  isDue(id: string, everyMs: number): boolean;
  /** Returns the last run's failures to read this record. They stay listed until it is tried again. */
  leftUnread(id: string): Problem[];
}

export const READ_EVERYTHING: ReadPlan = { isDue: () => true, leftUnread: () => [] };

/**
 * Spreads reads over time. Each record's id gives it a fixed moment in the period, and the first run after that moment
 * reads it.
 */
export function staggeredReadPlan(lastRunAt: Date, thisRunAt: Date, lastProblems: Problem[]): ReadPlan {
  const unread = Map.groupBy(
    lastProblems.filter(({ kind }) => kind === 'unreadable'),
    (problem) => problem.orderId ?? problem.invoicePaymentId ?? problem.stripeId,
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
