import type Stripe from 'stripe';
import { DAY, fromNow, SECOND } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { handlerFor } from '#lib/webhooks/handlers.ts';
import { processEvent } from '#lib/webhooks/process-event.ts';
import { eventSummary, storeEvent } from '#lib/webhooks/store-event.ts';
import { READS_AT_ONCE } from './read-plan.ts';

// An event can join Stripe's list some time after it was created.
const OVERLAP_SECONDS = 600;
const MAX_RETRIED = 200;

export interface Recovery {
  cursor: number | null;
  recoveredIds: string[];
  /** These are the card holds whose metadata names an order. */
  heldIntentIds: string[];
  /** These are the holds that were captured or cancelled. */
  endedIntentIds: Set<string>;
}

type Page = Stripe.Response<Stripe.ApiList<Stripe.Event>>;

async function* pagesSince(cursor: number | null): AsyncGenerator<Page> {
  const created = cursor === null ? undefined : { gte: cursor - OVERLAP_SECONDS };
  for (let after: string | undefined, hasMore = true; hasMore;) {
    const page = await withBackoff(() => stripe().events.list({ limit: 100, created, starting_after: after }));
    yield page;
    after = page.data.at(-1)?.id;
    hasMore = page.has_more;
  }
}

/**
 * Returns when the page was listed, by Stripe's clock. If the cursor stayed at the newest event, an idle site would
 * read the same pages on every run.
 */
function listedAt({ lastResponse, data }: Page): number | null {
  const answeredAt = Date.parse(lastResponse.headers.date ?? '') / SECOND;
  return Number.isInteger(answeredAt) ? answeredAt : (data[0]?.created ?? null);
}

function trackHold(recovery: Recovery, event: Stripe.Event): void {
  if (event.type === 'payment_intent.amount_capturable_updated' && event.data.object.metadata.orderId) {
    recovery.heldIntentIds.push(event.data.object.id);
  } else if (event.type === 'payment_intent.canceled' || event.type === 'payment_intent.succeeded') {
    recovery.endedIntentIds.add(event.data.object.id);
  }
}

/** Stores the events that Stripe has and the webhook never received, or received malformed. */
export async function recoverEvents(cursor: number | null): Promise<Recovery> {
  const recovery: Recovery = { cursor: null, recoveredIds: [], heldIntentIds: [], endedIntentIds: new Set() };
  for await (const page of pagesSince(cursor)) {
    recovery.cursor ??= listedAt(page);
    const events = page.data.filter((event) => handlerFor(event.type));
    const stored = await db().stripeEvent.findMany({
      where: { id: { in: events.map(({ id }) => id) }, isMalformed: false },
      select: { id: true },
    });
    for (const event of events) {
      trackHold(recovery, event);
      if (stored.some(({ id }) => id === event.id)) continue;
      if (await storeEvent(eventSummary.parse(event), { recovered: true })) recovery.recoveredIds.push(event.id);
    }
  }
  return recovery;
}

/** Handles the recovered events, and today's failing ones, whose jobs may have backed off for hours. Their jobs go on trying. */
export async function handleLateEvents(recoveredIds: string[]): Promise<void> {
  const failing = await db().stripeEvent.findMany({
    where: { processedAt: null, lastError: { not: null }, receivedAt: { gt: fromNow(-DAY) } },
    select: { id: true },
    take: MAX_RETRIED,
  });
  const eventIds = [...recoveredIds, ...failing.map(({ id }) => id)];
  await forEachSettled(eventIds, READS_AT_ONCE, (eventId) => processEvent.run({ eventId }));
}
