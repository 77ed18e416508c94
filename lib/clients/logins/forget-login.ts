import type { Transaction } from '#lib/core/db.ts';
import { sha256 } from '#lib/core/text.ts';
import type { User } from '#prisma/client/client.ts';

/**
 * Takes a user who is being erased off the clients that they order for, with the contact details that are theirs. A
 * client that only has the same email is the brewery's own record, and is left alone.
 */
export async function forgetClientLogins(tx: Transaction, { id: userId, email, name }: User): Promise<void> {
  await tx.$executeRaw`
    SELECT 1 FROM "Client" WHERE id IN (
      SELECT "clientId" FROM "ClientLogin" WHERE "userId" = ${userId}::uuid
      UNION SELECT "clientId" FROM "ClientSite" WHERE "addedById" = ${userId}::uuid
    ) ORDER BY id FOR NO KEY UPDATE`;
  const theirs = { logins: { some: { userId } } };
  // A brewery that is owed money keeps its own record of whom to ask.
  await tx.client.updateMany({
    where: { ...theirs, email, orders: { none: { outstandingMinor: { gt: 0 } } } },
    data: { email: null, contactName: null, phone: null },
  });
  await tx.clientContact.deleteMany({ where: { client: theirs, email } });
  await tx.mailingRecipient.deleteMany({ where: { client: theirs, emailHash: sha256(email) } });
  // They may have withdrawn an order that a colleague placed.
  await tx.orderEvent.updateMany({
    where: { actorName: name, order: { client: theirs, cancelReason: 'withdrawn' } },
    data: { actorName: null },
  });
  await tx.clientSite.deleteMany({ where: { addedById: userId } });
  await tx.clientInvitation.deleteMany({ where: { email } });
  await tx.clientLogin.deleteMany({ where: { userId } });
}
