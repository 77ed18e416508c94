import type Stripe from 'stripe';
import { z } from 'zod';
import { defineV2Route, v2List } from '#sandbox/stripe/api/v2.ts';
import type { EventDestination } from '#sandbox/stripe/records.ts';
import type { World } from '#sandbox/stripe/world.ts';

/** The two that the stand-in sends to, unless a test has said what to list. */
function destinationsOf(world: World): EventDestination[] {
  const { webhookUrl: url, enabledEvents: events = ['*'] } = world.options;
  const sources = ['@self', '@accounts'] as const;
  return (
    world.listedDestinations.get() ??
    (url ? sources.map((from) => ({ url, from, events, payload: 'snapshot', status: 'enabled' })) : [])
  );
}

export const eventDestinationRoutes = [
  defineV2Route({
    pattern: 'GET /v2/core/event_destinations',
    params: { include: z.array(z.literal('webhook_endpoint.url')).default([]) },
    run(world, { include }) {
      const created = new Date(0).toISOString();
      const data = destinationsOf(world).map(
        ({ url, from, events, payload, status }, index): Stripe.V2.Core.EventDestination => ({
          id: `we_${index + 1}`,
          object: 'v2.core.event_destination',
          created,
          description: '',
          enabled_events: events,
          event_payload: payload,
          events_from: [from],
          livemode: false,
          name: `Endpoint ${index + 1}`,
          status,
          type: 'webhook_endpoint',
          updated: created,
          webhook_endpoint: include.length > 0 ? { url } : {},
        }),
      );
      return v2List(data);
    },
  }),
];
