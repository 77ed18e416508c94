import { z } from 'zod';
import { ofOwningTeam, withoutApiTokens } from '#lib/accounts/access.ts';
import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { viewClient } from '#lib/clients/get-client.ts';
import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { requireRoomForClients } from '#lib/clients/save-client.ts';
import { clientReply } from '#lib/clients/schemas.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, optionalText } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { clientOfBuyer } from '#lib/orders/client/note-order.ts';
import { changeTerms } from '#lib/receivables/change-terms.ts';
import { termsFields, termsInput } from '#lib/receivables/schemas.ts';
import { whenToPay } from '#lib/receivables/terms.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { newExpiry, REQUEST_DAYS, waitingAt } from './waiting.ts';

const include = { team: true, user: true } satisfies Prisma.AccountRequestInclude;
type Request = Prisma.AccountRequestGetPayload<{ include: typeof include }>;

const requestManager = withoutApiTokens(
  ofOwningTeam('manager', 'request', ({ accountRequestId }: { accountRequestId: string }) =>
    db().accountRequest.findUnique({ where: { id: accountRequestId }, select: { teamId: true } }),
  ),
);

/** The lock on the brewery's list of clients lets a request have only one answer. */
async function lockWaiting(tx: Transaction, teamId: string, requestId: string): Promise<Request> {
  await lockClientList(tx, teamId);
  await requireApproved(tx, teamId, 'answer buyers');
  const request = await tx.accountRequest.findFirst({ where: { id: requestId, ...waitingAt(teamId) }, include });
  if (!request) throw new AppError('wrong_state', 'That request has been answered, or has lapsed.');
  return request;
}

async function tellBuyer(
  tx: Transaction,
  { team, user }: Request,
  subject: string,
  paragraphs: string[],
): Promise<void> {
  await sendMail(tx, {
    to: [user.email],
    subject,
    letterhead: letterheadOf(team),
    heading: subject,
    paragraphs,
    action: { label: `See ${team.name} in the shop`, path: `/shop/breweries/${team.slug}` },
    // An owner's own address is not given to someone who has only asked.
    replyTo: team.contactEmail ? { name: team.name, address: team.contactEmail } : undefined,
  });
}

export const grantAccountRequest = defineOperation({
  route: 'POST /account-requests/:accountRequestId/grant',
  summary: 'Give credit terms to a buyer who asked for them',
  description:
    'The terms go to the client that they order for, which is made if they have never ordered. They are emailed the ' +
    'terms and the limit.',
  access: requestManager,
  input: z.object({ accountRequestId: id, terms: termsInput, creditLimitMinor: termsFields.creditLimitMinor }),
  output: clientReply,
  async run({ input: { accountRequestId, terms, creditLimitMinor }, team }) {
    const clientId = await transaction(async (tx) => {
      const request = await lockWaiting(tx, team.id, accountRequestId);
      const { teamId, userId, businessName } = request;
      const isNew = (await tx.clientLogin.count({ where: { teamId, userId } })) === 0;
      if (isNew) requireRoomForClients((await tx.client.count({ where: { teamId } })) + 1);
      const client = await lockClient(tx, await clientOfBuyer(tx, teamId, userId, businessName));
      await changeTerms(tx, client, { terms, creditLimitMinor });
      // The name that the debt is in must not follow whatever the buyer next types at checkout.
      const { creditLimitMinor: limitMinor } = await tx.client.update({
        where: { id: client.id },
        data: { isNamedByBrewery: true, archivedAt: null },
      });
      await tx.accountRequest.deleteMany({ where: { id: accountRequestId } });
      await audit(tx, teamId, 'terms', `Granted the request of ${client.name} for an account`);
      const limit = limitMinor === null ? '' : ` Your credit limit is ${formatMoney(limitMinor)}, with VAT.`;
      await tellBuyer(tx, request, `You have an account with ${team.name}`, [
        `${client.name} can now choose “On account” at checkout.`,
        `An order is invoiced when it is dispatched, and you pay ${whenToPay(terms)}.${limit}`,
      ]);
      return client.id;
    });
    return viewClient(team, clientId);
  },
});

export const declineAccountRequest = defineOperation({
  route: 'POST /account-requests/:accountRequestId/decline',
  summary: 'Decline a request for credit terms',
  description: `The buyer is emailed, with any reason, and cannot ask again for ${REQUEST_DAYS} days.`,
  status: 204,
  access: requestManager,
  input: z.object({ accountRequestId: id, reason: optionalText(500) }),
  output: noContent,
  run: ({ input: { accountRequestId, reason }, team }) =>
    transaction(async (tx) => {
      const request = await lockWaiting(tx, team.id, accountRequestId);
      const data = { declinedAt: now(), expiresAt: newExpiry() };
      await tx.accountRequest.updateMany({ where: { id: accountRequestId }, data });
      await audit(tx, team.id, 'terms', `Declined the request of ${request.businessName} for an account`);
      await tellBuyer(tx, request, `${team.name} has declined your request for an account`, [
        reason ? `They said: “${reason}”` : `They cannot give ${request.businessName} credit at the moment.`,
        `You can ${request.team.takesPayments ? 'still order by card, and can ' : ''}ask again in ${REQUEST_DAYS} days.`,
      ]);
    }),
});
