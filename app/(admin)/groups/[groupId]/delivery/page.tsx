import type { ReactNode } from 'react';
import { ClosedDates } from '#components/delivery/closed-dates.tsx';
import { groupOrderHref } from '#components/groups/describe.ts';
import { GroupDeliveryForm } from '#components/groups/delivery-form.tsx';
import { GroupTerms } from '#components/groups/group-terms.tsx';
import { loadGroup, type GroupPageProps } from '#components/groups/loaders.ts';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';

export default async function GroupDeliveryPage({ params }: GroupPageProps): Promise<ReactNode> {
  const group = await loadGroup((await params).groupId);
  return (
    <div className="space-y-10">
      <Section
        split
        title="Shared delivery"
        description="These terms replace each brewery’s own when a client chooses one delivery. Orders already placed keep theirs."
      >
        <Card>{group.canManage ? <GroupDeliveryForm group={group} /> : <GroupTerms group={group} />}</Card>
      </Section>
      <Section
        split
        title="Closed dates"
        description="Checkout does not offer these days. Every member is told of a change."
      >
        <ClosedDates
          of={{ groupId: group.id }}
          closedDates={group.closedDates}
          today={dayOf(now(), group.timeZone)}
          editable={group.canManage}
          stillDue={group.ordersOnClosedDates.map(({ id, number, deliveryDate }) => ({
            href: groupOrderHref(id),
            label: `Group order #${number}`,
            deliveryDate,
          }))}
          advice="Closing a date moves no order. Deliver these as planned, or agree another day with the client."
        />
      </Section>
    </div>
  );
}
