import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { messageOf } from '#lib/core/errors.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import type { StripeEvent } from '#prisma/client/client.ts';
import { handlerFor } from './handlers.ts';

export async function handleEvent({
  id,
  type,
  objectIds,
}: Pick<StripeEvent, 'id' | 'type' | 'objectIds'>): Promise<void> {
  const where = { id };
  try {
    await handlerFor(type)?.(objectIds);
  } catch (error) {
    await db().stripeEvent.updateMany({ where, data: { lastError: withoutSecrets(messageOf(error)) } });
    throw error;
  }
  await db().stripeEvent.updateMany({ where, data: { processedAt: now(), lastError: null } });
}

export const processEvent = defineJob({
  name: 'process-stripe-event',
  payload: z.object({ eventId: z.string() }),
  async run({ eventId }) {
    // Reconciliation may have handled it already, and doing so again would only spend reads.
    const where = { id: eventId, processedAt: null };
    const event = await db().stripeEvent.findUnique({ where, select: { id: true, type: true, objectIds: true } });
    if (event) await handleEvent(event);
  },
});
