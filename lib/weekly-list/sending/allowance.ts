// Anyone can open a brewery and import any addresses as its clients, so these bound what its list can send.
import { allowanceSharers } from '#lib/accounts/allowance-sharers.ts';
import { requireConfirmedEmail } from '#lib/accounts/invitation-checks.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { entitlementOf, FREE_PLAN } from '#lib/billing/entitlement.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow, HOUR } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { isMailOn, requireMail } from '#lib/core/mail/send-mail.ts';
import { countBeers } from '#lib/weekly-list/compose/read-beers.ts';
import { SENDS_A_WEEK } from '#lib/weekly-list/vocabulary.ts';
import type { Prisma, Team } from '#prisma/client/client.ts';

export const NOTHING_IN_STOCK = 'No published beer is in stock.';

// It is a little short of a week, so that last week's list never counts against this week's at the same hour.
const WEEK = 7 * DAY - 2 * HOUR;

/** Matches the mailings that reached someone, or still may. */
export const WENT_OUT = { recipients: { some: { status: { not: 'dropped' } } } } satisfies Prisma.MailingWhereInput;

export async function requireMaySend(actor: Actor, teamId: string): Promise<void> {
  await requireApproved(db(), teamId, 'send its weekly list');
  requireMail();
  await requireConfirmedEmail(actor, 'send your weekly list');
}

export async function maxRecipientsOf(tx: Transaction, team: Team): Promise<number> {
  if (!team.takesPayments) return 100;
  return (await entitlementOf(tx, team.id)).plan.key === FREE_PLAN ? 1000 : 10_000;
}

/** Gives the times of the sends that count against this week's, the latest first. */
export async function sendsThisWeek(tx: Transaction, team: Team): Promise<Date[]> {
  const mailings = await tx.mailing.findMany({
    where: { teamId: { in: await allowanceSharers(tx, team) }, createdAt: { gt: fromNow(-WEEK) }, ...WENT_OUT },
    orderBy: { createdAt: 'desc' },
    select: { createdAt: true },
  });
  return mailings.map(({ createdAt }) => createdAt);
}

/** Says why a list cannot go now, or gives null if it can. */
export async function obstacleFor(tx: Transaction, team: Team, recipients: number): Promise<string | null> {
  if (team.standing === 'pending') return 'Your brewery is waiting to be approved.';
  if (team.standing === 'suspended') return 'Your brewery is suspended.';
  if (!isMailOn()) return 'This site cannot send email yet.';
  const unstopped = { teamId: team.id, stoppedAt: null };
  if (
    await tx.mailing.count({
      where: { ...unstopped, createdAt: { gt: fromNow(-DAY) }, recipients: { some: { status: 'waiting' } } },
    })
  )
    return 'A list is being sent now.';
  if ((await countBeers(tx, team.id)) === 0) return NOTHING_IN_STOCK;
  if (recipients === 0) return 'No client or follower can be emailed.';
  const oldest = (await sendsThisWeek(tx, team))[SENDS_A_WEEK - 1];
  if (oldest) {
    const from = formatDateTime(new Date(oldest.getTime() + WEEK), team.timeZone);
    return `You can send ${SENDS_A_WEEK} lists in a week. The next can go from ${from}.`;
  }
  // This is what makes a second press of Send, or a colleague's, harmless.
  const isTooSoon = await tx.mailing.count({ where: { ...unstopped, createdAt: { gt: fromNow(-HOUR) }, ...WENT_OUT } });
  return isTooSoon ? 'A list went out less than an hour ago.' : null;
}
