import { z } from 'zod';
import { requireMayInviteOutsider } from '#lib/accounts/invitation-checks.ts';
import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import { randomToken } from '#lib/accounts/sessions.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { INVITATION_DAYS, MAX_LOGINS } from '#lib/clients/vocabulary.ts';
import { audit } from '#lib/core/audit.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { sha256, withoutLinks } from '#lib/core/text.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import type { Client } from '#prisma/client/client.ts';

export const sentClientInvitation = z.object({
  invitation: z.object({ id: z.string(), email: z.string(), expiresAt: time }),
  url: z.string().describe('The emailed link, given this once'),
});

async function requireInvitable(tx: Transaction, client: Client, email: string): Promise<void> {
  const { id: clientId, teamId, name, archivedAt } = client;
  await requireApproved(tx, teamId, 'send invitations');
  if (archivedAt) throw new AppError('wrong_state', `${name} is archived. Restore them first.`);
  if (await tx.clientLogin.count({ where: { clientId, user: { email } } })) {
    throw fieldError('email', `${email} already orders for ${name}.`, 'duplicate');
  }
  const others = await tx.clientInvitation.count({ where: { clientId, email: { not: email } } });
  if (others + (await tx.clientLogin.count({ where: { clientId } })) >= MAX_LOGINS) {
    throw new AppError('limit_reached', `A client can have at most ${MAX_LOGINS} logins and invitations.`);
  }
}

/** Stores an invitation, in place of any earlier one to that address, and emails its link. */
export async function sendClientInvitation(
  actor: Actor,
  client: Client,
  email: string,
): Promise<z.input<typeof sentClientInvitation>> {
  // This is checked before the lock too, so that a refusal uses up none of the day's invitations.
  await requireInvitable(db(), client, email);
  await requireMayInviteOutsider(actor);
  await countUse(RATES.invitations, actor.id);
  await countUse(RATES.invitationsByEmail, email);
  const token = randomToken('bwi');
  const path = `/invitations/client?token=${token}`;
  return transaction(async (tx) => {
    const { id: clientId, teamId } = client;
    await requireInvitable(tx, await lockClient(tx, clientId), email);
    await tx.clientInvitation.deleteMany({ where: { clientId, email } });
    const invitation = await tx.clientInvitation.create({
      data: { clientId, email, hash: sha256(token), expiresAt: fromNow(INVITATION_DAYS * DAY) },
    });
    const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
    const [brewery, business] = [withoutLinks(team.name), withoutLinks(client.name)];
    await sendMail(tx, {
      to: [email],
      letterhead: { ...letterheadOf(team), name: brewery },
      subject: `Order from ${brewery} online`,
      heading: `Order from ${brewery} online`,
      paragraphs: [
        `${withoutLinks(actor.name)} of ${brewery} has invited you to order for ${business} on Brewski. You will see what is in stock at your own prices, with your past orders and invoices.`,
        `The link works once, for ${INVITATION_DAYS} days. If you were not expecting it, ignore this email.`,
      ],
      action: { label: 'See the invitation', path },
      replyTo: await replyAddressOf(tx, team),
    });
    await audit(tx, teamId, 'clients', `Invited ${email} to order for ${client.name}`);
    return { invitation, url: appOrigin() + path };
  });
}
