import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { forgiveUses } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { Prisma } from '#prisma/client/client.ts';
import { removeFromBasket } from './basket-lines.ts';
import { updateOrderFrequencySql } from './order-frequency.ts';
import type { OrderRecord } from './order-record.ts';
import type { Address } from './schemas.ts';

const MAX_SITES = 50;

/** The job that tells a group of a new delivery. Its body is in lib/groups. */
export const groupOrderPlaced = { name: 'announce-group-order', payload: z.object({ groupOrderId: z.string() }) };

/** Runs when an order's card is first held or charged. Its lines leave the basket, and its buyer becomes a client. */
export async function onOrderPlaced(
  tx: Transaction,
  { buyerId, teamId, lines, groupOrderId, businessName, deliveryAddress, contactPhone }: OrderRecord,
): Promise<void> {
  await removeFromBasket(tx, buyerId, lines);
  // Their next order of the same beer has a full 30 minutes to be paid.
  await tx.reservationTimer.deleteMany({ where: { buyerId, variantId: { in: lines.map((line) => line.variantId) } } });
  const { city, postcode } = deliveryAddress as Address;
  const site = [city, postcode, contactPhone].filter(Boolean).join('\n');
  const { id, sites } = await tx.client.upsert({
    where: { buyerId_teamId: { buyerId, teamId } },
    create: { teamId, buyerId, createdAt: now(), name: businessName, sites: [site] },
    update: { name: businessName },
  });
  if (!sites.includes(site))
    await tx.client.update({ where: { id }, data: { sites: [site, ...sites].slice(0, MAX_SITES) } });
  await tx.$executeRaw(
    updateOrderFrequencySql(Prisma.sql`c."buyerId" = ${buyerId}::uuid AND c."teamId" = ${teamId}::uuid`),
  );
  // These rate limits are there to stop card testing, so a buyer who pays is given their uses back.
  await forgiveUses(tx, RATES.checkouts, buyerId, 1);
  await forgiveUses(tx, RATES.checkoutsInADay, buyerId, 1);
  // The browser makes two payment requests: one for this order, and one that finds no order left to pay.
  await forgiveUses(tx, RATES.payments, buyerId, 2);
  if (groupOrderId) await enqueue(tx, groupOrderPlaced, { groupOrderId });
}
