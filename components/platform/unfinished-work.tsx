import type { ReactNode } from 'react';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { load } from '#lib/api/pages.ts';
import { formatMoney } from '#lib/core/format.ts';
import { listPlatformDisputes } from '#lib/disputes/get-disputes.ts';
import { listPlatformOrders } from '#lib/orders/platform-orders.ts';
import { listDebts } from '#lib/payments/debts/platform-debts.ts';
import { listPlatformTeams } from '#lib/platform/find-teams.ts';
import { listFailedJobs } from '#lib/webhooks/failed-jobs.ts';
import { listStripeEvents } from '#lib/webhooks/stored-events.ts';

/** The places where work waits for a person or can be stuck, each a link to its list. */
export async function UnfinishedWork(): Promise<ReactNode> {
  const [breweries, disputes, debts, orders, jobs, events] = await Promise.all([
    load(listPlatformTeams, { standing: 'pending', pageSize: 1 }),
    load(listPlatformDisputes, { outcome: 'open', pageSize: 1 }),
    load(listDebts, { pageSize: 1 }),
    load(listPlatformOrders, { status: 'accepted', paymentMethod: 'card', pageSize: 1 }),
    load(listFailedJobs, { pageSize: 1 }),
    load(listStripeEvents, { unfinished: true, pageSize: 1 }),
  ]);
  const places = [
    {
      label: 'Breweries to approve',
      hint: 'They cannot trade yet',
      href: '/platform/breweries?standing=pending',
      list: breweries,
    },
    { label: 'Disputes open', hint: 'Each has a date to answer by', href: '/platform/disputes', list: disputes },
    {
      label: 'Refunds held up',
      hint: 'Past a brewery’s debt limit',
      href: '/platform/debts',
      list: { total: debts.waitingMinor },
      show: formatMoney,
    },
    {
      label: 'Orders confirming',
      hint: 'Accepted, not yet charged',
      href: '/platform/orders?status=accepted&paymentMethod=card',
      list: orders,
    },
    { label: 'Jobs still failing', hint: 'Emails and calls to Stripe', href: '/platform/jobs', list: jobs },
    {
      label: 'Events waiting',
      hint: 'From Stripe, not yet handled',
      href: '/platform/events?unfinished=true',
      list: events,
    },
  ];
  return (
    <Section title="Needs a person">
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-3">
        {places.map(({ list: { total }, show, ...place }) => (
          <Stat
            key={place.href}
            {...place}
            value={show ? show(total) : total.toLocaleString('en-GB')}
            className={total > 0 ? 'border-warning' : undefined}
          />
        ))}
      </div>
    </Section>
  );
}
