import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { oneLine, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { StripeEvent } from '#prisma/client/client.ts';
import { handlerFor } from './handlers.ts';
import { handleEvent } from './process-event.ts';
import { eventSummary, storeEvent } from './store-event.ts';

const event = z
  .object({
    id: z.string(),
    type: z.string(),
    objectIds: z.array(z.string()),
    state: z
      .enum(['waiting', 'failing', 'failed', 'handled', 'ignored'])
      .describe('A `failing` event is tried again. A `failed` one was malformed, and is not'),
    recovered: z.boolean().describe('Found by reconciliation, not delivered to the webhook'),
    receivedAt: time,
    lastError: z.string().nullable(),
  })
  .meta({ id: 'StripeEvent' });

function present(row: Omit<StripeEvent, 'payload'>): z.input<typeof event> {
  if (row.isMalformed) return { ...row, state: 'failed' };
  if (!row.processedAt) return { ...row, state: row.lastError ? 'failing' : 'waiting' };
  return { ...row, state: handlerFor(row.type) && row.objectIds.length > 0 ? 'handled' : 'ignored' };
}

export const listStripeEvents = defineOperation({
  route: 'GET /platform/events',
  summary: 'List stored Stripe events',
  description: "`search` is part of an event's type, or the whole id of an event or of an object that it names.",
  access: platformStaff,
  input: z.object({ ...listFields, unfinished: z.boolean().optional() }),
  output: pageOf(event),
  async run({ input }) {
    const { search } = input;
    const ofType = await searchFilters(search, { table: 'StripeEvent', newestBy: 'receivedAt' });
    const where = {
      AND: input.unfinished ? { OR: [{ processedAt: null }, { isMalformed: true }] } : undefined,
      OR: search ? [{ id: search }, { objectIds: { has: search } }, { AND: ofType }] : undefined,
    };
    const direction = input.direction ?? 'desc';
    const [total, rows] = await Promise.all([
      db().stripeEvent.count({ where }),
      db().stripeEvent.findMany({
        where,
        omit: { payload: true },
        orderBy: [{ receivedAt: direction }, { id: direction }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, rows.map(present));
  },
});

const namedEvent = z.object({ eventId: oneLine(255) });

async function findEvent(id: string): Promise<StripeEvent> {
  const row = await db().stripeEvent.findUnique({ where: { id } });
  if (!row) throw notFound('event');
  return row;
}

export const getStripeEvent = defineOperation({
  route: 'GET /platform/events/:eventId',
  summary: 'Get a stored Stripe event, with its payload',
  access: platformStaff,
  input: namedEvent,
  output: z.object({
    event,
    payload: z
      .string()
      .nullable()
      .describe(
        'JSON text of at most 64,000 characters, without secrets, links or personal details. Null if none was kept',
      ),
  }),
  async run({ input }) {
    const row = await findEvent(input.eventId);
    return { event: present(row), payload: row.payload };
  },
});

async function replaceMalformed(eventId: string): Promise<StripeEvent> {
  const copy = await askStripe(() => stripe().events.retrieve(eventId));
  await storeEvent(eventSummary.parse(copy), { recovered: true });
  const row = await findEvent(eventId);
  if (row.isMalformed) throw new AppError('upstream', "Stripe's own copy of the event is malformed too.");
  return row;
}

export const replayStripeEvent = defineOperation({
  route: 'POST /platform/events/:eventId/replay',
  summary: 'Handle a stored event again',
  description:
    'Always safe: handling an event only reads Stripe and applies what it shows. A malformed event is first fetched again.',
  access: superUser,
  input: namedEvent,
  output: z.object({ event }),
  async run({ input: { eventId } }) {
    const stored = await findEvent(eventId);
    await auditPlatform(db(), 'upkeep', `Replayed the Stripe event ${eventId}`);
    const sound = stored.isMalformed ? await replaceMalformed(eventId) : stored;
    await askStripe(() => handleEvent(sound));
    return { event: present(await findEvent(eventId)) };
  },
});
