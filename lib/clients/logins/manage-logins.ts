import { z } from 'zod';
import { withoutApiTokens } from '#lib/accounts/access.ts';
import { clientManager, clientReader } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';

const clientLogins = z.object({
  logins: z.array(
    z.object({
      userId: z.string(),
      name: z.string(),
      email: z.string(),
      since: time,
    }),
  ),
  invitations: z.array(
    z.object({
      id: z.string(),
      email: z.string(),
      expiresAt: time,
      expired: z.boolean(),
      ordersAs: z
        .object({ id: z.string(), name: z.string() })
        .nullable()
        .describe('They followed the link, but already order as this other client'),
    }),
  ),
});

export type ClientLogins = z.output<typeof clientLogins>;

export const listClientLogins = defineOperation({
  route: 'GET /clients/:clientId/logins',
  summary: 'List who orders for a client in the shop, and who has been invited to',
  access: clientReader,
  input: z.object({ clientId: id }),
  output: clientLogins,
  async run({ input: where, team }) {
    const [logins, invitations] = await Promise.all([
      db().clientLogin.findMany({ where, include: { user: true }, orderBy: [{ createdAt: 'asc' }, { userId: 'asc' }] }),
      db().clientInvitation.findMany({ where, orderBy: { id: 'asc' } }),
    ]);
    // Anyone can register with any email, so a match counts only once they have shown that they hold the link.
    const emails = invitations.flatMap(({ email, clashedAt }) => (clashedAt ? email : []));
    const elsewhere = await db().clientLogin.findMany({
      where: { teamId: team.id, user: { email: { in: emails } } },
      include: { user: true, client: true },
    });
    return {
      logins: logins.map(({ userId, user: { name, email }, createdAt }) => ({
        userId,
        name,
        email,
        since: createdAt,
      })),
      invitations: invitations.map((row) => ({
        ...row,
        expired: row.expiresAt <= now(),
        ordersAs: elsewhere.find(({ user }) => user.email === row.email)?.client ?? null,
      })),
    };
  },
});

export const removeClientLogin = defineOperation({
  route: 'DELETE /clients/:clientId/logins/:userId',
  summary: 'Stop someone ordering for a client',
  description:
    "At once they lose the client's prices, terms, orders and invoices, except orders that they paid for with their " +
    'own card. If they order again, it is as a new client.',
  status: 204,
  access: withoutApiTokens(clientManager),
  input: z.object({ clientId: id, userId: id }),
  output: noContent,
  run: ({ input: where, team }) =>
    transaction(async (tx) => {
      const client = await lockClient(tx, where.clientId);
      const login = await tx.clientLogin.findFirst({ where, include: { user: true } });
      if (!login) throw notFound('login');
      await tx.clientLogin.deleteMany({ where });
      await audit(tx, team.id, 'clients', `Stopped ${login.user.email} ordering for ${client.name}`);
    }),
});

export const withdrawClientInvitation = defineOperation({
  route: 'DELETE /clients/:clientId/invitations/:clientInvitationId',
  summary: 'Withdraw an invitation to order',
  status: 204,
  access: withoutApiTokens(clientManager),
  input: z.object({ clientId: id, clientInvitationId: id }),
  output: noContent,
  run: ({ input: { clientId, clientInvitationId }, team }) =>
    transaction(async (tx) => {
      const client = await lockClient(tx, clientId);
      const where = { id: clientInvitationId, clientId };
      const row = await tx.clientInvitation.findFirst({ where });
      if (!row) throw notFound('invitation');
      await tx.clientInvitation.deleteMany({ where });
      await audit(tx, team.id, 'clients', `Withdrew the invitation to ${row.email} to order for ${client.name}`);
    }),
});
