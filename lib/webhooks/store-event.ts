import { z } from 'zod';
import { MINUTE, now } from '#lib/core/clock.ts';
import { runSql } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { stripeConfig } from '#lib/stripe/client.ts';
import { Prisma } from '#prisma/client/client.ts';
import { readEventObject, stripeIdentifier } from './event-object.ts';
import { payloadOf } from './event-payload.ts';
import { handlerFor } from './handlers.ts';
import { processEvent } from './process-event.ts';

// Whoever recovers an event handles it at once. Its job is there in case that fails.
const RECOVERED_JOB_DELAY = MINUTE;

/**
 * This reads the parts of an event that we keep. Only a bad id, type or mode is refused, since a refusal makes Stripe
 * send it again.
 */
export const eventSummary = z
  .looseObject({ id: stripeIdentifier, type: stripeIdentifier, livemode: z.boolean().optional() })
  .transform((event) => {
    const { id, type, livemode = false } = event;
    const { ids, fault } = readEventObject(type, event.data);
    const account = stripeIdentifier.safeParse(event.account).data;
    return { id, type, livemode, objectIds: account ? [...ids, account] : ids, fault, payload: payloadOf(event) };
  });

/**
 * Stores an event and its job in one statement, and returns false if it was already stored. A malformed event of a type
 * that we handle is stored as failed and gets no job. A valid copy of it later takes its place.
 */
export async function storeEvent(event: z.output<typeof eventSummary>, { recovered = false } = {}): Promise<boolean> {
  const { id, type, livemode, objectIds, fault, payload } = event;
  // A live Connect endpoint is sent test events too.
  const isOurMode = livemode === stripeConfig().isLive;
  const isWanted = isOurMode && handlerFor(type) !== undefined;
  const error = isWanted && fault ? `The event is malformed: ${fault}.` : null;
  const needsJob = isWanted && !error;
  const stored = await runSql(Prisma.sql`
    WITH stored AS (
      INSERT INTO "StripeEvent" AS known (id, type, "objectIds", recovered, "receivedAt", "processedAt", "lastError", "isMalformed", payload)
      VALUES (
        ${id}, ${type}, ${isOurMode ? objectIds : []}::text[], ${recovered}, ${now()}, ${needsJob ? null : now()},
        ${error}, ${error !== null}, ${isOurMode ? payload : null}
      )
      ON CONFLICT (id) DO UPDATE SET
        type = excluded.type, "objectIds" = excluded."objectIds", recovered = excluded.recovered, payload = excluded.payload,
        "processedAt" = NULL, "lastError" = NULL, "isMalformed" = false
      WHERE known."isMalformed" AND ${needsJob}
      RETURNING id
    )
    SELECT CASE WHEN ${needsJob} THEN graphile_worker.add_job(
      ${processEvent.name}, json_build_object('eventId', id),
      run_at => now() + ${recovered ? RECOVERED_JOB_DELAY : 0}::int * interval '1 millisecond'
    ) END FROM stored`);
  if (stored.length > 0 && error) log.error({ eventId: id, type, fault }, 'malformed Stripe event');
  return stored.length > 0;
}
