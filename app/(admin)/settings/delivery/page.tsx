import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ClosedDates } from '#components/delivery/closed-dates.tsx';
import { CollectionForm } from '#components/delivery/collection-form.tsx';
import { ZonesSection } from '#components/delivery/zones-section.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { listDeliveryZones, MAX_ZONES } from '#lib/delivery/zones.ts';

export const metadata: Metadata = { title: 'Delivery' };

export default async function DeliverySettingsPage(): Promise<ReactNode> {
  const { settings, editable, ordersOnClosedDates } = await loadSettings();
  const { results: zones } = await load(listDeliveryZones, { teamId: settings.id, pageSize: MAX_ZONES });
  return (
    <>
      <ZonesSection settings={settings} editable={editable} zones={zones} />
      <Section
        split
        title="Closed dates"
        description="Checkout does not offer these days for your zones, for collection, or for your beer in a shared delivery."
      >
        <ClosedDates
          of={{ teamId: settings.id }}
          closedDates={settings.closedDates}
          today={dayOf(now(), settings.timeZone)}
          editable={editable}
          stillDue={ordersOnClosedDates.map(({ id, number, businessName, deliveryDate }) => ({
            href: `/orders/${id}`,
            label: `#${number} ${businessName}`,
            deliveryDate,
          }))}
          advice="Closing a date moves no order. Open each one to move its day, and the client is told."
        />
      </Section>
      <CollectionForm settings={settings} editable={editable} />
    </>
  );
}
