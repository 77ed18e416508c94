import type { Transaction } from '#lib/core/db.ts';
import type { MailContent } from '#lib/core/mail/content.ts';
import type { Team } from '#prisma/client/client.ts';

/** Replies to a team go to its contact email, or to its longest-standing owner if it has set none. */
export async function replyAddressOf(
  tx: Transaction,
  { id, name, contactEmail }: Pick<Team, 'id' | 'name' | 'contactEmail'>,
): Promise<MailContent['replyTo']> {
  if (contactEmail) return { name, address: contactEmail };
  const owner = await tx.membership.findFirst({
    where: { teamId: id, role: 'owner' },
    select: { user: { select: { email: true } } },
    orderBy: { id: 'asc' },
  });
  return owner ? { name, address: owner.user.email } : undefined;
}
