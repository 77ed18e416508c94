import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { syncBilling } from '#lib/billing/sync/sync-billing.ts';
import { DAY, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import type { Problem } from './problem.ts';
import { READS_AT_ONCE, unreadable, type ReadPlan } from './read-plan.ts';

const READ_EVERY = 7 * DAY;

const hasStrays = { strayIds: { isEmpty: false } };
const include = { team: { select: { name: true } } };

async function straySubscriptions(): Promise<Problem[]> {
  const accounts = await db().billingAccount.findMany({ where: hasStrays, include });
  return accounts.flatMap(({ team, strayIds }) =>
    strayIds.map((id) => ({
      kind: 'stray_subscription',
      message: `${team.name} has a subscription that grants it nothing: a second one, or one with a price that is not ours. Cancel ${id} at Stripe.`,
    })),
  );
}

/** Changes at Stripe arrive as events. The end of a grace period has no event, so it is looked for here. */
export async function checkSubscriptions(plan: ReadPlan): Promise<Problem[]> {
  const where = { OR: [{ subscription: { isNot: null } }, hasStrays] };
  const accounts = await db().billingAccount.findMany({ where, include });
  const problems: Problem[] = [];
  await forEachSettled(accounts, READS_AT_ONCE, async ({ teamId, team, stripeCustomerId, planKey, graceUntil }) => {
    const id = stripeCustomerId ?? '';
    const isGraceOver = planKey !== FREE_PLAN && graceUntil !== null && graceUntil <= now();
    if (!isGraceOver && !plan.isDue(id, READ_EVERY)) return problems.push(...plan.leftUnread(id));
    await syncBilling(teamId).catch((error: unknown) =>
      problems.push(unreadable(`The subscription of ${team.name}`, error, id)),
    );
  });
  return [...problems, ...(await straySubscriptions())];
}
