import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { updateOrderFrequencySql } from '#lib/orders/order-frequency.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { Prisma, type Order } from '#prisma/client/client.ts';
import { MAX_SITES, placeOf } from './sites.ts';

/** Returns the id of the client that a buyer orders for at a brewery, and makes one if this is their first order. */
export async function clientOfBuyer(tx: Transaction, teamId: string, userId: string, name: string): Promise<string> {
  const where = { userId_teamId: { userId, teamId } };
  const known = await tx.clientLogin.findUnique({ where });
  if (known) return known.clientId;
  const createdAt = now();
  const { id: clientId } = await tx.client.create({ data: { teamId, name, isNamedByBrewery: false, createdAt } });
  const made = await tx.clientLogin.createMany({ data: { clientId, teamId, userId, createdAt }, skipDuplicates: true });
  if (made.count > 0) return clientId;
  // Another order, or an invitation, got there first.
  await tx.client.delete({ where: { id: clientId } });
  return (await tx.clientLogin.findUniqueOrThrow({ where })).clientId;
}

type Placed = Pick<Order, 'buyerId' | 'businessName' | 'deliveryAddress' | 'contactPhone' | 'notes'>;

async function noteSite(tx: Transaction, clientId: string, clientName: string, order: Placed): Promise<void> {
  const { buyerId, businessName, deliveryAddress, contactPhone, notes } = order;
  const sites = await tx.clientSite.findMany({
    where: { clientId },
    select: { id: true, address: true, addedById: true },
  });
  const site = sites.find(({ address }) => placeOf(address) === placeOf(deliveryAddress));
  const lastUsedAt = now();
  const label = buyerId || businessName !== clientName ? businessName : null;
  const details = { label, address: deliveryAddress as Address, phone: contactPhone, addedById: buyerId };
  // The notes on an order that staff enter are about that order, and not about the place.
  const typed = { ...details, instructions: buyerId && notes, lastUsedAt };
  if (site) {
    const data = buyerId && site.addedById ? typed : { lastUsedAt };
    await tx.clientSite.updateMany({ where: { id: site.id }, data });
  } else if (sites.length < MAX_SITES) await tx.clientSite.createMany({ data: { ...typed, clientId } });
}

/**
 * Brings a locked client up to date with an order that has just been placed: its sites, when it last ordered, and its
 * name. Nothing that the brewery entered is overwritten. An archived client comes back.
 */
export async function noteOrderOnClient(tx: Transaction, clientId: string, order: Placed): Promise<void> {
  const [{ name }] = await tx.$queryRaw<[{ name: string }]>`
    UPDATE "Client" SET "archivedAt" = NULL,
      name = CASE WHEN "isNamedByBrewery" OR ${!order.buyerId} THEN name ELSE ${order.businessName} END
    WHERE id = ${clientId}::uuid RETURNING name`;
  if ((order.deliveryAddress as Address).line1) await noteSite(tx, clientId, name, order);
  await tx.$executeRaw(updateOrderFrequencySql(Prisma.sql`c.id = ${clientId}::uuid`));
}
