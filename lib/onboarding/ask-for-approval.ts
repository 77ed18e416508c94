import { operatorEmails } from '#lib/accounts/manager-emails.ts';
import { HOUR } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import type { Team } from '#prisma/client/client.ts';

/** Tells the operators of a new brewery. A run of them sends one email, so that a stranger cannot flood their inboxes. */
export async function askForApproval(tx: Transaction, { id, createdAt }: Team): Promise<void> {
  const lately = { gt: new Date(createdAt.getTime() - HOUR) };
  if (await tx.team.count({ where: { standing: 'pending', id: { not: id }, createdAt: lately } })) return;
  const subject = 'A new brewery is waiting for approval';
  await sendMail(tx, {
    to: await operatorEmails(tx),
    subject,
    heading: subject,
    paragraphs: ['It can set itself up, but cannot trade until you approve it.'],
    action: { label: 'See who is waiting', path: '/platform/breweries?standing=pending' },
  });
}
