import type Stripe from 'stripe';
import { z } from 'zod';
import { DAY, MINUTE } from '#sandbox/clock.ts';
import { listPage, pageParams } from '#sandbox/stripe/api/lists.ts';
import { integer, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { fresh } from './fresh.ts';
import { embeddedList, type Meter } from './objects.ts';

const meterNamed = (world: World, name: string): Meter | undefined =>
  world.meters.find({ where: { event_name: name } })[0];

const wholeMinute = integer(0).refine((time) => time % MINUTE === 0, 'must be aligned with minute boundaries');

/** An identifier is unique for a day. After that the same one is counted again. */
function freeIdentifier(world: World, identifier: string): void {
  const earlier = world.usage.get(identifier);
  if (!earlier) return;
  if (earlier.timestamp > world.clock.now() - DAY)
    throw invalidRequest(`An event already exists with identifier ${identifier}.`);
  world.usage.save({ ...earlier, id: newId('mev') });
}

export const meterRoutes = [
  defineRoute({
    pattern: 'POST /v1/billing/meters',
    params: {
      default_aggregation: z.strictObject({ formula: z.literal('sum') }),
      display_name: text,
      event_name: text.max(100),
    },
    returns: 'meters',
    run(world, params) {
      if (meterNamed(world, params.event_name))
        throw invalidRequest(`An active meter already exists for event name '${params.event_name}'.`);
      return world.meters.save({ ...fresh(world, 'mtr', 'billing.meter'), ...params, status: 'active' });
    },
  }),
  defineRoute({
    pattern: 'GET /v1/billing/meters',
    params: { ...pageParams, status: z.literal('active').optional() },
    returns: { data: 'meters' },
    run: (world, page) => listPage(world.meters, '/v1/billing/meters', page),
  }),
  defineRoute({
    pattern: 'GET /v1/billing/meters/:id/event_summaries',
    params: { customer: text, end_time: wholeMinute, start_time: wholeMinute },
    returns: {},
    run(world, { customer, start_time, end_time }, { id }) {
      const meter = existing(world.meters, id).id;
      if (start_time >= end_time) throw invalidRequest('start_time must be before end_time.', { param: 'start_time' });
      const events = world.usage
        .find({ where: { customer: existing(world.customers, customer, 'customer').id, meter } })
        .filter(({ timestamp }) => timestamp >= start_time && timestamp < end_time);
      const summary: Stripe.Billing.MeterEventSummary = {
        id: newId('mtrusg'),
        object: 'billing.meter_event_summary',
        aggregated_value: events.reduce((total, { value }) => total + value, 0),
        end_time,
        livemode: false,
        meter,
        start_time,
      };
      return embeddedList(`/v1/billing/meters/${meter}/event_summaries`, [summary]);
    },
  }),
  defineRoute({
    pattern: 'POST /v1/billing/meter_events',
    params: {
      event_name: text,
      identifier: text.max(100).optional(),
      payload: z.strictObject({ stripe_customer_id: text, value: integer(0) }),
    },
    returns: {},
    run(world, { event_name, identifier = newId('mev'), payload }): Stripe.Billing.MeterEvent {
      const meter = meterNamed(world, event_name);
      if (!meter)
        throw invalidRequest(`No active meter found for event name '${event_name}'.`, { param: 'event_name' });
      const customer = existing(world.customers, payload.stripe_customer_id, 'payload[stripe_customer_id]').id;
      const { value } = payload;
      const created = world.clock.now();
      freeIdentifier(world, identifier);
      world.usage.save({ id: identifier, customer, meter: meter.id, value, timestamp: created, state: 'unbilled' });
      return {
        object: 'billing.meter_event',
        created,
        event_name,
        identifier,
        livemode: false,
        payload: { ...payload, value: String(value) },
        timestamp: created,
      };
    },
  }),
];
