import { z } from 'zod';
import { memberRole } from '#lib/accounts/schemas.ts';
import { randomToken } from '#lib/accounts/sessions.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import type { StaffInvitation as Row } from '#prisma/client/client.ts';

const INVITATION_DAYS = 14;

export const staffInvitation = z
  .object({ id: z.string(), email: z.string(), role: memberRole, expiresAt: time, expired: z.boolean() })
  .meta({ id: 'StaffInvitation' });

export type StaffInvitation = z.output<typeof staffInvitation>;

export const sentInvitation = z.object({ invitation: staffInvitation, url: z.string() });

export function presentInvitation(row: Row): z.input<typeof staffInvitation> {
  return { ...row, expired: row.expiresAt <= now() };
}

/** Stores an invitation and emails its link. Only the link's hash is kept, so the reply is the one chance to show it. */
export async function sendInvitation(
  tx: Transaction,
  invited: Pick<Row, 'teamId' | 'email' | 'role' | 'senderId'>,
  { teamName, roleName, opening }: { teamName: string; roleName: string; opening: string },
): Promise<z.input<typeof sentInvitation>> {
  const token = randomToken('bwi');
  const path = `/invitations/staff?token=${token}`;
  const row = await tx.staffInvitation.create({
    data: { ...invited, hash: sha256(token), expiresAt: fromNow(INVITATION_DAYS * DAY) },
  });
  await sendMail(tx, {
    to: [invited.email],
    subject: `Join ${teamName} on Brewski`,
    heading: `Join ${teamName}`,
    paragraphs: [
      opening,
      `The link works for ${INVITATION_DAYS} days. If you were not expecting it, ignore this email.`,
    ],
    rows: [{ label: 'Your role', value: roleName }],
    action: { label: 'See the invitation', path },
  });
  return { invitation: presentInvitation(row), url: appOrigin() + path };
}
