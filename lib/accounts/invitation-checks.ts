import type { Actor } from '#lib/core/caller.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { isPlatformStaff } from './roles.ts';

/** With mail off no one could confirm, and an invitation is only a link to copy. */
export async function requireConfirmedEmail({ id, email }: Actor, action: string): Promise<void> {
  if (config().mode === 'demo' || !isMailOn()) return;
  if ((await db().user.count({ where: { id, mustConfirmEmail: true, emailVerifiedAt: null } })) === 0) return;
  throw new AppError(
    'forbidden',
    `Confirm your email before you ${action}. Follow the link that we sent to ${email}, or ask for another in Your account.`,
  );
}

/** Someone whose breweries Stripe has not yet checked could be anyone, so they may send far fewer. Call it outside a transaction. */
export async function countInvitation({ id, teams }: Actor): Promise<void> {
  if (isPlatformStaff(teams)) return;
  const theirs = { in: teams.map((team) => team.id) };
  if (await db().team.count({ where: { id: theirs, takesPayments: true, standing: 'approved' } })) return;
  await countUse(RATES.earlyInvitations, id);
  await countUse(RATES.earlyInvitationsByAddress, clientAddress());
}

/** Call this before any invitation to an email address that the caller typed. */
export async function requireMayInviteOutsider(actor: Actor, action: string = 'invite anyone'): Promise<void> {
  await requireConfirmedEmail(actor, action);
  await countInvitation(actor);
}
