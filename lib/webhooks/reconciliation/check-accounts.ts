import { isDeepStrictEqual } from 'node:util';
import type Stripe from 'stripe';
import { DAY } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { readinessOf, syncAccount } from '#lib/payments/connect/sync-account.ts';
import { allOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Team } from '#prisma/client/client.ts';
import type { Problem } from './problem.ts';
import { READ_EVERYTHING, READS_AT_ONCE, unreadable, type ReadPlan } from './read-plan.ts';

// Stripe does not say that the v1 list has the accounts made through v2. At this pace, 50 of them still fit the allowance.
const READ_UNLISTED_EVERY = 3 * DAY;

function hasChanged(team: Team, account: Stripe.Account): boolean {
  return !isDeepStrictEqual({ ...team, ...readinessOf(account) }, team);
}

/** Stripe's list of events leaves out those of connected accounts, so the list of accounts shows which have changed. */
export async function checkAccounts(plan: ReadPlan): Promise<Problem[]> {
  const teams = await db().team.findMany({ where: { stripeAccountId: { not: null } } });
  if (teams.length === 0) return [];
  const problems: Problem[] = [];
  const listed = await withBackoff(() => allOf(stripe().accounts.list({ limit: 100 }))).catch((error: unknown) => {
    problems.push(unreadable('The list of accounts', error));
    return null;
  });
  const accounts = new Map(listed?.map((account) => [account.id, account]));
  const unlistedPlan = listed ? plan : READ_EVERYTHING;
  await forEachSettled(teams, READS_AT_ONCE, async (team) => {
    const id = team.stripeAccountId ?? '';
    const account = accounts.get(id);
    if (account ? hasChanged(team, account) : unlistedPlan.isDue(id, READ_UNLISTED_EVERY)) {
      await syncAccount(id).catch((error: unknown) =>
        problems.push(unreadable(`The account of ${team.name}`, error, id)),
      );
    } else if (!account) problems.push(...plan.leftUnread(id));
  });
  return problems;
}
