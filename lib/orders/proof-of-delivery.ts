import { z } from 'zod';
import { db, type Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import type { StopPhoto } from '#prisma/client/client.ts';
import { orderReader } from './access.ts';

export const JPEG = 'image/jpeg';

export interface ProofOfDelivery {
  stopId: string;
  at: Date;
  receivedBy: string | null;
  hasPhoto: boolean;
}

/** Gives what was recorded at the stop where an order reached its buyer. A drop-off at a hub is not that stop. */
export async function proofOfDelivery(tx: Transaction, orderId: string): Promise<ProofOfDelivery | null> {
  const { groupOrderId, deliveredAt } = await tx.order.findUniqueOrThrow({ where: { id: orderId } });
  if (!deliveredAt) return null;
  const stop = await tx.runStop.findFirst({
    where: { ...(groupOrderId ? { groupOrderId } : { orderId }), status: 'done', outcomeKey: { not: null } },
    include: { photo: { select: { stopId: true } } },
    orderBy: { id: 'desc' },
  });
  return (
    stop && { stopId: stop.id, at: stop.closedAt ?? deliveredAt, receivedBy: stop.receivedBy, hasPhoto: !!stop.photo }
  );
}

export async function deliveryPhotoOf(orderId: string): Promise<StopPhoto | null> {
  const proof = await proofOfDelivery(db(), orderId);
  return proof && db().stopPhoto.findUnique({ where: { stopId: proof.stopId } });
}

export function photoReply(photo: StopPhoto | null): Response {
  if (!photo) throw notFound('photo');
  return new Response(photo.bytes, { headers: { 'Content-Type': JPEG } });
}

export const getProofOfDelivery = defineOperation({
  route: 'GET /orders/:orderId/proof-of-delivery',
  summary: 'Say when an order was delivered on a run, and who took it',
  access: orderReader,
  input: z.object({ orderId: id }),
  output: z.object({
    proof: z.object({ at: time, receivedBy: z.string().nullable(), hasPhoto: z.boolean() }).nullable(),
  }),
  run: async ({ input }) => ({ proof: await proofOfDelivery(db(), input.orderId) }),
});

export const getDeliveryPhoto = defineOperation({
  route: 'GET /orders/:orderId/proof-of-delivery/photo',
  summary: 'Get the photo that the driver took on delivering an order',
  access: orderReader,
  input: z.object({ orderId: id }),
  output: rawReply(JPEG),
  run: async ({ input }) => photoReply(await deliveryPhotoOf(input.orderId)),
});
