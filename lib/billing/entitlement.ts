import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { Plan } from '#prisma/client/client.ts';

export const FREE_PLAN = 'free';

export interface Entitlement {
  plan: Plan;
  /** This counts the plan's own seats and the extra ones. */
  seats: number;
}

/** Returns what a team may use at this moment. A grace period ends on time, whether or not a job has noticed. */
export async function entitlementOf(tx: Transaction, teamId: string): Promise<Entitlement> {
  const account = await tx.billingAccount.findFirst({
    where: { teamId, OR: [{ graceUntil: null }, { graceUntil: { gt: now() } }] },
    include: { plan: true },
  });
  const plan = account?.plan ?? (await tx.plan.findUniqueOrThrow({ where: { key: FREE_PLAN } }));
  return { plan, seats: plan.seats + (account?.extraSeats ?? 0) };
}
