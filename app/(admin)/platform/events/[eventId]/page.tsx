import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { InspectedEvent } from '#components/platform/inspected-event.tsx';
import { load } from '#lib/api/pages.ts';
import { getStripeEvent } from '#lib/webhooks/stored-events.ts';

export const metadata: Metadata = { title: 'Stripe event' };

export default async function EventPage(props: { params: Promise<{ eventId: string }> }): Promise<ReactNode> {
  return <InspectedEvent {...await load(getStripeEvent, await props.params)} canReplay={await canOperate()} />;
}
