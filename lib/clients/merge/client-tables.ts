import type { Transaction } from '#lib/core/db.ts';
import { MAIN_SITE_FIRST, placeOf } from '#lib/orders/client/sites.ts';
import { Prisma, type ClientSite } from '#prisma/client/client.ts';

/** Both clients are locked, and so are the duplicate's orders. */
export interface Merge {
  keptId: string;
  duplicateId: string;
}

type Step = (tx: Transaction, merge: Merge) => Promise<unknown>;

/** A place that both have stays once, as the kept client has it, with any blanks filled from the other. */
const dropSharedSites: Step = async (tx, { keptId, duplicateId }) => {
  const sitesOf = (clientId: string): Promise<ClientSite[]> =>
    tx.clientSite.findMany({ where: { clientId }, orderBy: MAIN_SITE_FIRST });
  const kept = await sitesOf(keptId);
  for (const site of await sitesOf(duplicateId)) {
    const twin = kept.find(({ address }) => placeOf(address) === placeOf(site.address));
    if (!twin) continue;
    const data = {
      phone: twin.phone ?? site.phone,
      instructions: twin.instructions ?? site.instructions,
      lastUsedAt: (site.lastUsedAt ?? 0) > (twin.lastUsedAt ?? 0) ? site.lastUsedAt : undefined,
    };
    await tx.clientSite.update({ where: { id: twin.id }, data });
    await tx.clientSite.delete({ where: { id: site.id } });
  }
  if (kept.length > 0) await tx.clientSite.updateMany({ where: { clientId: duplicateId }, data: { isDefault: false } });
};

/** An invitation goes if the kept client has one to the same address, or if that person will have a login. */
const dropNeedlessInvitations: Step = (tx, { keptId, duplicateId }) => tx.$executeRaw`
  DELETE FROM "ClientInvitation" i WHERE i."clientId" IN (${keptId}::uuid, ${duplicateId}::uuid) AND (
    i.email IN (
      SELECT u.email FROM "ClientLogin" l JOIN "User" u ON u.id = l."userId"
      WHERE l."clientId" IN (${keptId}::uuid, ${duplicateId}::uuid)
    )
    OR i."clientId" = ${duplicateId}::uuid AND i.email IN (SELECT email FROM "ClientInvitation" WHERE "clientId" = ${keptId}::uuid)
  )`;

const dropSharedPayers: Step = (tx, { keptId, duplicateId }) => tx.$executeRaw`
  DELETE FROM "BankPayer" WHERE "clientId" = ${duplicateId}::uuid
    AND key IN (SELECT key FROM "BankPayer" WHERE "clientId" = ${keptId}::uuid)`;

/**
 * Every table with a `clientId`. A merge gives the duplicate's rows to the kept client, after running the table's step,
 * which clears away any rows that would clash. A test compares this list with the database's foreign keys.
 */
export const CLIENT_TABLES: { [Table in Prisma.ModelName]?: Step | 'as they are' } = {
  ClientLogin: 'as they are',
  ClientInvitation: dropNeedlessInvitations,
  ClientContact: 'as they are',
  ClientSite: dropSharedSites,
  MailingRecipient: 'as they are',
  Order: 'as they are',
  AccountEntry: 'as they are',
  AccountMail: 'as they are',
  InvoicePayment: 'as they are',
  BankPayer: dropSharedPayers,
  EmptiesMovement: 'as they are',
  EmptiesCollection: 'as they are',
  RunStop: 'as they are',
};

export async function moveClientRows(tx: Transaction, merge: Merge): Promise<void> {
  for (const [table, step] of Object.entries(CLIENT_TABLES)) {
    if (step !== 'as they are') await step(tx, merge);
    await tx.$executeRaw`
      UPDATE ${Prisma.raw(`"${table}"`)} SET "clientId" = ${merge.keptId}::uuid WHERE "clientId" = ${merge.duplicateId}::uuid`;
  }
}
