import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { runSql } from '#lib/core/db.ts';
import { stripeConfig } from '#lib/stripe/client.ts';
import { Prisma } from '#prisma/client/client.ts';
import { handlerFor } from './handlers.ts';
import { processEvent } from './process-event.ts';

const word = z.string().regex(/^[\w.:[\]-]{1,255}$/);
const reference = word.optional().catch(undefined);

/** As little of an event as is needed, so that it reads the same in any API version. */
export const eventSummary = z.object({
  id: word,
  type: word,
  livemode: z.boolean().optional(),
  account: reference,
  data: z
    .object({
      object: z.object({
        id: reference,
        payment_intent: reference,
        charge: reference,
        originating_transaction: reference,
        customer: reference,
      }),
    })
    .optional()
    .catch(undefined),
});

/** Stores an event and its job in one statement. False when it was already stored. */
export async function storeEvent(event: z.output<typeof eventSummary>, { recovered = false } = {}): Promise<boolean> {
  const objectIds = [...Object.values(event.data?.object ?? {}), event.account].filter((value) => value !== undefined);
  // A live Connect endpoint is sent test events too.
  const isOurMode = (event.livemode ?? false) === stripeConfig().isLive;
  const isHandled = isOurMode && handlerFor(event.type) !== undefined;
  const stored = await runSql(Prisma.sql`
    WITH stored AS (
      INSERT INTO "StripeEvent" (id, type, "objectIds", recovered, "receivedAt", "processedAt")
      VALUES (${event.id}, ${event.type}, ${isOurMode ? objectIds : []}::text[], ${recovered}, ${now()}, ${isHandled ? null : now()})
      ON CONFLICT DO NOTHING RETURNING id
    )
    SELECT CASE WHEN ${isHandled} THEN graphile_worker.add_job(${processEvent.name}, json_build_object('eventId', id)) END FROM stored`);
  return stored.length > 0;
}
