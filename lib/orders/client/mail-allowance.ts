// A brewery can give a client any address and enter orders for it, so its emails to unconfirmed addresses are counted.
import { allowanceSharers } from '#lib/accounts/allowance-sharers.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import type { Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import type { Team } from '#prisma/client/client.ts';

type Sender = Pick<Team, 'id' | 'name' | 'takesPayments'>;

const allowanceOf = ({ takesPayments }: Sender): number => (takesPayments ? 2000 : 300);

async function tellBreweryOnceADay(tx: Transaction, team: Sender): Promise<void> {
  if (await tx.unconfirmedMail.count({ where: { teamId: team.id, emails: 0, at: { gt: fromNow(-DAY) } } })) return;
  await tx.unconfirmedMail.createMany({ data: { teamId: team.id, emails: 0, at: now() } });
  const subject = 'Some of your clients are not being emailed';
  await sendMail(tx, {
    to: await managerEmails(tx, team.id),
    subject,
    heading: subject,
    paragraphs: [
      `In 24 hours, ${team.name} can send ${plural(allowanceOf(team), 'email')} about orders to clients who have not confirmed their address. It has reached that.`,
      'Orders and invoices carry on as usual. An order whose email was not sent says so, and that email is not sent later.',
      `A client who has a login and has confirmed its email is not counted.${team.takesPayments ? '' : ' Setting up card payments raises the allowance.'}`,
    ],
    action: { label: 'Invite your clients', path: '/clients/invite' },
  });
}

/**
 * Counts one email to each of these clients' addresses, and gives those that are past the allowance and must not be
 * written to. It takes no lock, so that it can never hold up an order. Emails sent at the same moment may pass it by a few.
 */
export async function pastMailAllowance(tx: Transaction, teamId: string, addresses: string[]): Promise<Set<string>> {
  if (!config().rateLimits || addresses.length === 0) return new Set();
  const logins = await tx.user.findMany({
    where: {
      email: { in: addresses },
      clientLogins: { some: { teamId } },
      OR: [{ emailVerifiedAt: { not: null } }, { mustConfirmEmail: false }],
    },
    select: { email: true },
  });
  const confirmed = new Set(logins.map(({ email }) => email));
  const counted = addresses.filter((address) => !confirmed.has(address));
  if (counted.length === 0) return new Set();

  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  const where = { teamId: { in: await allowanceSharers(tx, team) }, at: { gt: fromNow(-DAY) } };
  const used = (await tx.unconfirmedMail.aggregate({ where, _sum: { emails: true } }))._sum.emails ?? 0;
  const emails = Math.min(counted.length, Math.max(0, allowanceOf(team) - used));
  if (emails > 0) await tx.unconfirmedMail.createMany({ data: { teamId, emails, at: now() } });
  if (emails < counted.length) await tellBreweryOnceADay(tx, team);
  return new Set(counted.slice(emails));
}
