import type Stripe from 'stripe';
import { z } from 'zod';
import { arrayOf, integer, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { emit } from '#sandbox/stripe/resources/events.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { forSale, intervalParam, wantedParam } from './catalogue.ts';
import { fresh } from './fresh.ts';
import { saveSubscription } from './invoice-status.ts';
import { inPeriod, monthsOf, newItems, periodFrom, periodOf, withItems } from './items.ts';
import type { Phase, Schedule, Subscription, Wanted } from './objects.ts';
import { taxRatesOf, taxRatesParam } from './tax-rates.ts';

const phaseParam = z.strictObject({
  billing_cycle_anchor: z.literal('phase_start').optional(),
  default_tax_rates: taxRatesParam,
  discounts: arrayOf(z.strictObject({ discount: text })).default([]),
  duration: z.strictObject({ interval: intervalParam, interval_count: integer(1, 1).optional() }).optional(),
  end_date: integer(0).optional(),
  items: arrayOf(wantedParam),
  proration_behavior: z.literal('none').optional(),
  start_date: integer(0).optional(),
});

const updateParams = {
  default_settings: z.strictObject({ default_payment_method: text }).optional(),
  end_behavior: z.literal('release').optional(),
  phases: arrayOf(phaseParam).optional(),
  proration_behavior: z.literal('none').optional(),
};

const summaryOf = (items: Wanted[]): string =>
  items
    .map(({ price, quantity }) => `${price} ${quantity}`)
    .sort()
    .join();

function save(world: World, type: Stripe.Event.Type, schedule: Schedule): Schedule {
  emit(world, type, schedule);
  return world.schedules.save(schedule);
}

function release(world: World, schedule: Schedule): Schedule {
  return save(world, 'subscription_schedule.released', {
    ...schedule,
    current_phase: null,
    status: 'released',
    subscription: null,
  });
}

/** Gives a subscription that has just begun a period whatever its schedule has for it. */
export function enterPhase(world: World, subscription: Subscription): Subscription {
  if (!subscription.schedule) return subscription;
  const schedule = existing(world.schedules, subscription.schedule);
  const period = periodOf(subscription);
  const phase = schedule.phases.find(({ start_date: start }) => start === period.start);
  if (!phase) {
    release(world, schedule);
    return { ...subscription, schedule: null };
  }
  save(world, 'subscription_schedule.updated', {
    ...schedule,
    current_phase: { start_date: phase.start_date, end_date: phase.end_date },
  });
  const [template] = subscription.items.data;
  const items = template
    ? phase.items.map(({ price, quantity }) => ({
        ...template,
        id: newId('si'),
        price: existing(world.prices, price),
        quantity,
      }))
    : [];
  // As at Stripe, a discount or a tax rate that the phase does not name is lost.
  const discounts = subscription.discounts.filter((id) => phase.discounts.some(({ discount }) => discount === id));
  // A schedule has a card of its own, which each phase puts back on the subscription.
  const card = world.paymentMethods.get(schedule.default_settings?.default_payment_method ?? '');
  return {
    ...withItems(subscription, inPeriod(items, { start: phase.start_date, end: phase.end_date })),
    billing_cycle_anchor: phase.billing_cycle_anchor ? phase.start_date : subscription.billing_cycle_anchor,
    default_payment_method: card?.customer ? card.id : subscription.default_payment_method,
    default_tax_rates: phase.default_tax_rates ?? [],
    discounts,
  };
}

function active(world: World, id: string): { schedule: Schedule; subscription: Subscription } {
  const schedule = existing(world.schedules, id);
  if (schedule.status !== 'active' || !schedule.subscription)
    throw invalidRequest(`This subscription schedule is ${schedule.status}, and cannot be changed.`);
  return { schedule, subscription: existing(world.subscriptions, schedule.subscription) };
}

function currentPhase(subscription: Subscription): Phase {
  const { start, end } = periodOf(subscription);
  return {
    start_date: start,
    end_date: end,
    billing_cycle_anchor: null,
    default_tax_rates: subscription.default_tax_rates ?? [],
    discounts: subscription.discounts.map((discount) => ({ discount })),
    items: subscription.items.data.map(({ price, quantity }) => ({ price: price.id, quantity })),
  };
}

function phasesOf(
  world: World,
  subscription: Subscription,
  [first, next, ...more]: z.output<typeof phaseParam>[],
): Phase[] {
  const current = currentPhase(subscription);
  const keepsCurrent =
    first?.start_date === current.start_date &&
    first.end_date === current.end_date &&
    summaryOf(first.items) === summaryOf(current.items) &&
    first.default_tax_rates?.[0] === current.default_tax_rates?.[0]?.id;
  if (!keepsCurrent || !next?.duration || more.length > 0) {
    throw invalidRequest('The stand-in takes the current phase unchanged, and one more with a duration.', {
      param: 'phases',
    });
  }
  const { billing_cycle_anchor: anchor = null, discounts } = next;
  const months = monthsOf(next.items.map((item) => forSale(world, item, 'recurring')));
  const isOnePeriod = next.duration.interval === (months === 12 ? 'year' : 'month');
  if (!isOnePeriod || (months !== monthsOf(subscription.items.data) && !anchor)) {
    throw invalidRequest('The stand-in takes a phase of one period, with a new anchor if the interval changes.', {
      param: 'phases',
    });
  }
  const period = periodFrom(current.end_date, months, anchor ? current.end_date : subscription.billing_cycle_anchor);
  const items = newItems(world, subscription.id, period, next.items).map(({ price, quantity }) => ({
    price: price.id,
    quantity,
  }));
  return [
    current,
    {
      start_date: period.start,
      end_date: period.end,
      billing_cycle_anchor: anchor,
      default_tax_rates: taxRatesOf(world, next.default_tax_rates),
      discounts,
      items,
    },
  ];
}

function update(world: World, id: string, params: ParamsOf<typeof updateParams>): Schedule {
  const { schedule, subscription } = active(world, id);
  return save(world, 'subscription_schedule.updated', {
    ...schedule,
    default_settings: params.default_settings ?? schedule.default_settings,
    phases: params.phases ? phasesOf(world, subscription, params.phases) : schedule.phases,
  });
}

export const scheduleRoutes = [
  defineRoute({
    pattern: 'POST /v1/subscription_schedules',
    params: { from_subscription: text },
    returns: 'schedules',
    run(world, { from_subscription: id }) {
      const subscription = existing(world.subscriptions, id, 'from_subscription');
      if (subscription.schedule || subscription.status !== 'active' || subscription.cancel_at) {
        throw invalidRequest('You can only migrate an active subscription that has no schedule and is not ending.', {
          param: 'from_subscription',
        });
      }
      const phase = currentPhase(subscription);
      const schedule = save(world, 'subscription_schedule.created', {
        ...fresh(world, 'sub_sched', 'subscription_schedule'),
        current_phase: { start_date: phase.start_date, end_date: phase.end_date },
        customer: subscription.customer,
        default_settings: { default_payment_method: subscription.default_payment_method },
        end_behavior: 'release',
        phases: [phase],
        status: 'active',
        subscription: id,
      });
      saveSubscription(world, { ...subscription, schedule: schedule.id });
      return schedule;
    },
  }),
  defineRoute({
    pattern: 'POST /v1/subscription_schedules/:id',
    params: updateParams,
    returns: 'schedules',
    run: (world, params, { id }) => update(world, id, params),
  }),
  defineRoute({
    pattern: 'POST /v1/subscription_schedules/:id/release',
    params: {},
    returns: 'schedules',
    run(world, _params, { id }) {
      const { schedule, subscription } = active(world, id);
      saveSubscription(world, { ...subscription, schedule: null });
      return release(world, schedule);
    },
  }),
];
