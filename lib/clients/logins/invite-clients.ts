import { z } from 'zod';
import { teamManager, withoutApiTokens } from '#lib/accounts/access.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { clientManager } from '#lib/clients/access.ts';
import { INVITATION_DAYS, MAX_INVITED_AT_ONCE } from '#lib/clients/vocabulary.ts';
import { db } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { email, id } from '#lib/core/fields.ts';
import { requireMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { sendClientInvitation, sentClientInvitation } from './send-invitation.ts';

const NO_EMAIL = 'They have no email address to send it to.';

export const inviteClient = defineOperation({
  route: 'POST /clients/:clientId/invitations',
  summary: 'Invite someone to order for a client in the shop',
  description: `The link works once, for ${INVITATION_DAYS} days, and only for a login with that email. Inviting the same email again replaces it.`,
  status: 201,
  access: withoutApiTokens(clientManager),
  input: z.object({ clientId: id, email: email.optional().describe("By default, the client's own") }),
  output: sentClientInvitation,
  async run({ input, actor }) {
    const client = await db().client.findUnique({ where: { id: input.clientId } });
    if (!client) throw notFound('client');
    const address = input.email ?? client.email;
    if (!address) throw fieldError('email', NO_EMAIL);
    return sendClientInvitation(actor, client, address);
  },
});

export const inviteClients = defineOperation({
  route: 'POST /clients/invitations',
  summary: 'Invite many clients to order in the shop, each at their own email',
  description: 'Those who cannot be invited are listed with the reason, and the rest are still sent theirs.',
  access: withoutApiTokens(teamManager),
  input: z.object({ teamId: id, clientIds: z.array(id).min(1).max(MAX_INVITED_AT_ONCE) }),
  output: z.object({
    invited: z.int(),
    skipped: z.array(z.object({ clientId: z.string(), name: z.string(), reason: z.string() })),
  }),
  async run({ input: { teamId, clientIds }, actor }) {
    await requireApproved(db(), teamId, 'send invitations');
    requireMail();
    const clients = await db().client.findMany({
      where: { teamId, id: { in: clientIds } },
      include: { _count: { select: { logins: true } } },
      orderBy: { sortName: 'asc' },
    });
    if (clients.length < new Set(clientIds).size) throw fieldError('clientIds', 'One of those is not your client.');

    const sentTo = new Map<string, string>();
    const skipped = [];
    for (const client of clients) {
      const { id: clientId, name, email: address, _count } = client;
      try {
        if (_count.logins > 0) throw new AppError('duplicate', 'They already order online.');
        if (!address) throw new AppError('wrong_state', NO_EMAIL);
        // One login can order for only one of a brewery's clients.
        const first = sentTo.get(address);
        if (first) throw new AppError('duplicate', `They have the same email as ${first}.`);
        await sendClientInvitation(actor, client, address);
        sentTo.set(address, name);
      } catch (error) {
        if (!(error instanceof AppError) || error.code === 'forbidden') throw error;
        skipped.push({ clientId, name, reason: error.message });
      }
    }
    return { invited: sentTo.size, skipped };
  },
});
