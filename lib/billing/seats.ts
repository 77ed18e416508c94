import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { entitlementOf, FREE_PLAN } from './entitlement.ts';

/** An open invitation holds a seat for whoever it was sent to. */
export async function seatsTaken(
  tx: Transaction,
  teamId: string,
): Promise<{ members: number; invited: number; inUse: number }> {
  const invited = await tx.staffInvitation.count({ where: { teamId, expiresAt: { gt: now() } } });
  const members = await tx.membership.count({ where: { teamId } });
  return { members, invited, inUse: members + invited };
}

/** Throws if no seat is spare. It is checked only for a new invitation, so a team that loses seats keeps its staff. */
export async function requireFreeSeat(tx: Transaction, teamId: string, seatsInUse: number): Promise<void> {
  const { plan, seats } = await entitlementOf(tx, teamId);
  if (seatsInUse < seats) return;
  const remedy = plan.key === FREE_PLAN ? 'move to a paid plan' : 'add seats';
  throw new AppError(
    'limit_reached',
    `Your ${plan.name} plan has ${plural(seats, 'staff seat')}, and none is spare. Remove someone, withdraw an invitation, or ${remedy} in Settings, under Billing.`,
  );
}
