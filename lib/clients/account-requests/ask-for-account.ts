import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { requireConfirmedEmail } from '#lib/accounts/invitation-checks.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { line, optionalLine, optionalText } from '#lib/core/fields.ts';
import { formatDate } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import { RATES } from '#lib/core/rates.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { termsOf } from '#lib/receivables/terms.ts';
import type { AccountRequest, Team } from '#prisma/client/client.ts';
import { ownAccount } from './schemas.ts';
import { newExpiry, REQUEST_DAYS } from './waiting.ts';

const MAX_EMAILED_A_DAY = 10;

const slug = z.string().max(200).describe("The brewery's");
const reply = z.object({ account: ownAccount }).meta({ id: 'OwnAccountReply' });

async function breweryBySlug(wanted: string): Promise<Team> {
  const team = await db().team.findFirst({ where: { slug: wanted, role: 'brewery', standing: 'approved' } });
  if (!team) throw notFound('brewery');
  return team;
}

async function readAccount(tx: Transaction, teamId: string, userId: string): Promise<z.input<typeof ownAccount>> {
  const client = await tx.client.findFirst({ where: { teamId, logins: { some: { userId, teamId } } } });
  const terms = client && termsOf(client.termsKind, client.termsDays);
  const row = terms ? null : await tx.accountRequest.findFirst({ where: { teamId, userId, expiresAt: { gt: now() } } });
  return { terms, request: row && { ...row, askedAt: row.createdAt, isDeclined: row.declinedAt !== null } };
}

/** Anyone can ask, so the email carries no message or link of theirs, and a flood shows only on the dashboard. */
async function tellBrewery(tx: Transaction, request: AccountRequest, buyer: Actor): Promise<void> {
  const { teamId } = request;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`account-requests:${teamId}`}, 0))`;
  const today = await tx.accountRequest.count({ where: { teamId, createdAt: { gt: fromNow(-DAY) } } });
  if (today > MAX_EMAILED_A_DAY) return;
  const businessName = withoutLinks(request.businessName);
  const subject = `${businessName} is asking for an account`;
  await sendMail(tx, {
    to: await managerEmails(tx, teamId),
    subject,
    heading: subject,
    paragraphs: [
      `${withoutLinks(buyer.name)} would like to order on account for ${businessName}, ${request.postcode}.`,
      `Nobody has checked who they are. Give them terms or decline within ${REQUEST_DAYS} days, or the request lapses.`,
    ],
    action: { label: 'See the request', path: '/clients/requests' },
  });
}

export const getOwnAccount = defineOperation({
  route: 'GET /me/breweries/:slug/account',
  summary: 'Get your credit terms with a brewery, or what has become of your request for them',
  access: signedIn,
  input: z.object({ slug }),
  output: reply,
  run: async ({ input, actor }) => ({
    account: await readAccount(db(), (await breweryBySlug(input.slug)).id, actor.id),
  }),
});

export const askForAccount = defineOperation({
  route: 'POST /me/breweries/:slug/account',
  summary: 'Ask a brewery for credit terms',
  description:
    'Its owners and admins are emailed, and see your name and email. Asking again while it waits changes nothing. ' +
    `409 if you have terms, or were declined in the last ${REQUEST_DAYS} days.`,
  access: signedIn,
  rateLimit: [RATES.accountRequests, RATES.accountRequestsByAddress],
  input: z.object({ slug, businessName: line(160), postcode, phone: optionalLine(40), message: optionalText(500) }),
  output: reply,
  async run({ input: { slug: wanted, ...details }, actor }) {
    const { id: teamId, name } = await breweryBySlug(wanted);
    await requireConfirmedEmail(actor, 'ask for an account');
    const own = { teamId, userId: actor.id };
    return transaction(async (tx) => {
      const { terms } = await readAccount(tx, teamId, actor.id);
      if (terms) throw new AppError('wrong_state', `You already have an account with ${name}.`);
      await tx.accountRequest.deleteMany({ where: { ...own, expiresAt: { lte: now() } } });
      const [made] = await tx.accountRequest.createManyAndReturn({
        data: { ...own, ...details, createdAt: now(), expiresAt: newExpiry() },
        skipDuplicates: true,
      });
      if (made) await tellBrewery(tx, made, actor);
      const declined = await tx.accountRequest.findFirst({ where: { ...own, declinedAt: { not: null } } });
      if (declined) {
        const again = `You can ask again after ${formatDate(declined.expiresAt)}.`;
        throw new AppError('wrong_state', `${name} has declined your request. ${again}`);
      }
      return { account: await readAccount(tx, teamId, actor.id) };
    });
  },
});
