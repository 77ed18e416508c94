import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Section } from '#components/ui/section.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { getStripeEvent } from '#lib/webhooks/stored-events.ts';
import { ReplayButton } from './buttons.tsx';
import { EVENT_STATES } from './events-table.tsx';

/** A payload that was cut short is no longer JSON, and is shown as it is. */
function indented(payload: string): string {
  try {
    return JSON.stringify(JSON.parse(payload), null, 2);
  } catch {
    return `${payload}…`;
  }
}

export function InspectedEvent({
  event,
  payload,
  canReplay,
}: OutputOf<typeof getStripeEvent> & { canReplay: boolean }): ReactNode {
  const objects = event.objectIds.map((id, index) => (
    <Link key={index} href={queryHref('/platform/events', {}, { search: id })} className="block w-fit link py-0.5">
      {id}
    </Link>
  ));
  return (
    <>
      <PageHeader
        back={{ href: '/platform/events', label: 'Stripe events' }}
        title={event.type}
        badge={EVENT_STATES[event.state]}
        description={event.id}
        actions={canReplay && <ReplayButton eventId={event.id} />}
        className="wrap-anywhere"
      />
      <div className="space-y-8 wrap-anywhere">
        {event.lastError && <Notice tone="danger">{event.lastError}</Notice>}
        <DescriptionList
          items={[
            {
              label: event.recovered ? 'Found by reconciliation' : 'Received',
              value: formatDateTime(event.receivedAt),
            },
            { label: 'Names', value: objects.length > 0 && objects },
          ]}
        />
        <Section title="Payload" description="As Stripe sent it, without secrets, links or personal details.">
          <Card>
            {payload ? (
              <pre className="font-mono text-xs leading-5 whitespace-pre-wrap">{indented(payload)}</pre>
            ) : (
              <p className="text-sm text-muted">None was kept for this event.</p>
            )}
          </Card>
        </Section>
      </div>
    </>
  );
}
