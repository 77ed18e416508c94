import type { ReactNode } from 'react';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { load } from '#lib/api/pages.ts';
import { listPlatformOrders } from '#lib/orders/platform-orders.ts';
import { listPlatformTeams } from '#lib/platform/find-teams.ts';
import { listFailedJobs } from '#lib/webhooks/failed-jobs.ts';
import { listStripeEvents } from '#lib/webhooks/stored-events.ts';

/** The places where work waits for a person or can be stuck, each a link to its list. */
export async function UnfinishedWork(): Promise<ReactNode> {
  const [breweries, orders, jobs, events] = await Promise.all([
    load(listPlatformTeams, { standing: 'pending', pageSize: 1 }),
    load(listPlatformOrders, { status: 'accepted', pageSize: 1 }),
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
    {
      label: 'Orders confirming',
      hint: 'Accepted, not yet charged',
      href: '/platform/orders?status=accepted',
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
        {places.map(({ list: { total }, ...place }) => (
          <Stat
            key={place.href}
            {...place}
            value={total.toLocaleString('en-GB')}
            className={total > 0 ? 'border-warning' : undefined}
          />
        ))}
      </div>
    </Section>
  );
}
