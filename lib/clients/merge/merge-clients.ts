import { z } from 'zod';
import { withoutApiTokens } from '#lib/accounts/access.ts';
import { clientManager } from '#lib/clients/access.ts';
import { viewClient } from '#lib/clients/get-client.ts';
import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { clientReply } from '#lib/clients/schemas.ts';
import { MAX_CONTACTS, MAX_LOGINS, MAX_NOTES } from '#lib/clients/vocabulary.ts';
import { audit } from '#lib/core/audit.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { MAX_SITES } from '#lib/orders/client/sites.ts';
import { updateOrderFrequencySql } from '#lib/orders/order-frequency.ts';
import { Prisma, type Client } from '#prisma/client/client.ts';
import { moveClientRows } from './client-tables.ts';
import { mergedFields } from './merged-fields.ts';

/** The duplicate's main contact becomes a further one, unless the kept client already has all of those details. */
async function keepContact(tx: Transaction, merged: Client, duplicate: Client): Promise<void> {
  const { contactName, email, phone } = duplicate;
  const fields = ['contactName', 'email', 'phone'] as const;
  if (fields.every((field) => !duplicate[field] || duplicate[field] === merged[field])) return;
  const name = contactName ?? duplicate.name.slice(0, 120).toWellFormed();
  await tx.clientContact.createMany({ data: { clientId: merged.id, name, email, phone } });
}

async function requireWithinLimits(tx: Transaction, { id: clientId, notes }: Client): Promise<void> {
  const where = { clientId };
  const counts = [
    ['sites', await tx.clientSite.count({ where }), MAX_SITES],
    ['further contacts', await tx.clientContact.count({ where }), MAX_CONTACTS],
    ['logins', await tx.clientLogin.count({ where }), MAX_LOGINS],
    ['characters of notes', notes?.length ?? 0, MAX_NOTES],
  ] as const;
  for (const [what, count, max] of counts) {
    if (count > max)
      throw new AppError('limit_reached', `Together they have more than ${max} ${what}. Remove some first.`);
  }
}

export const mergeClients = defineOperation({
  route: 'POST /clients/:clientId/merge',
  summary: 'Merge a duplicate into this client, for good',
  description:
    "The duplicate's orders, account, empties, sites, contacts and logins move here, and it is deleted. This client's " +
    'details win, and the duplicate fills any blanks. Issued invoices do not change. The logins of each then see the ' +
    'orders of both.',
  access: withoutApiTokens(clientManager),
  input: z.object({ clientId: id, duplicateId: id }),
  output: clientReply,
  async run({ input: { clientId: keptId, duplicateId }, team }) {
    if (keptId === duplicateId) throw fieldError('duplicateId', 'A client cannot be merged with itself.');
    await transaction(async (tx) => {
      await lockClientList(tx, team.id);
      const ids = [keptId, duplicateId];
      // FOR UPDATE also holds back any new row that would point at either.
      await tx.$executeRaw`
        SELECT 1 FROM "Client" WHERE id = ANY(${ids}::uuid[]) AND "teamId" = ${team.id}::uuid ORDER BY id FOR UPDATE`;
      const clients = await tx.client.findMany({ where: { id: { in: ids }, teamId: team.id } });
      const [kept, duplicate] = ids.map((one) => clients.find((client) => client.id === one));
      if (!kept) throw notFound('client');
      if (!duplicate)
        throw fieldError('duplicateId', 'That is not one of your clients. It may already have been merged.');
      await tx.$executeRaw`SELECT 1 FROM "Order" WHERE "clientId" = ${duplicateId}::uuid ORDER BY id FOR NO KEY UPDATE`;

      await moveClientRows(tx, { keptId, duplicateId });
      await tx.client.delete({ where: { id: duplicateId } });
      const merged = await tx.client.update({ where: { id: keptId }, data: mergedFields(kept, duplicate) });
      await keepContact(tx, merged, duplicate);
      await requireWithinLimits(tx, merged);
      await tx.$executeRaw(updateOrderFrequencySql(Prisma.sql`c.id = ${keptId}::uuid`));
      await audit(tx, team.id, 'clients', `Merged the client ${duplicate.name} into ${kept.name}`);
    });
    return viewClient(team, keptId);
  },
});
