// Anyone can open a brewery and add a client with any address, so these keep reminders and statements from being spam.
import { allowanceSharers } from '#lib/accounts/allowance-sharers.ts';
import { requireConfirmedEmail } from '#lib/accounts/invitation-checks.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { requireMail } from '#lib/core/mail/send-mail.ts';
import type { Team } from '#prisma/client/client.ts';

/** Until Stripe has checked who runs a brewery, it could be anyone. */
export const dailyLimitOf = ({ takesPayments }: Team): number => (takesPayments ? 10_000 : 50);

export async function requireMaySend(actor: Actor, teamId: string): Promise<void> {
  await requireApproved(db(), teamId, 'send reminders or statements');
  requireMail();
  await requireConfirmedEmail(actor, 'send reminders or statements');
}

/** This guards a brewery's schedule and the planning of its emails. Its holder takes no other lock. */
export async function lockAccountMail(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`account mail ${teamId}`}, 0))`;
}

/** An owner's unchecked breweries share one allowance, so opening more of them gains nothing. */
export async function allowanceLeft(tx: Transaction, team: Team): Promise<number> {
  const teamId = { in: await allowanceSharers(tx, team) };
  const used = await tx.accountMail.count({ where: { teamId, createdAt: { gt: fromNow(-DAY) } } });
  return Math.max(0, dailyLimitOf(team) - used);
}
