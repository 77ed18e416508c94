import { Webhook } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { listStripeEvents } from '#lib/webhooks/stored-events.ts';
import { ReplayButton } from './buttons.tsx';
import { LastError } from './last-error.tsx';

type StoredEvent = OutputOf<typeof listStripeEvents>['results'][number];

const STATES = {
  waiting: <Badge tone="info">Waiting</Badge>,
  failing: <Badge tone="danger">Failing</Badge>,
  handled: <Badge tone="success">Handled</Badge>,
  ignored: <Badge>Not needed</Badge>,
};

const COLUMNS: Column<StoredEvent>[] = [
  {
    header: 'Event',
    cell: (event) => (
      <div className="wrap-anywhere">
        {event.type}
        <details className="text-xs font-normal text-muted">
          <summary className="w-fit py-1">{event.id}</summary>
          <ul className="pl-3">
            {event.objectIds.map((id) => (
              <li key={id}>{id}</li>
            ))}
          </ul>
        </details>
        <LastError>{event.lastError}</LastError>
      </div>
    ),
  },
  { header: 'State', phone: 'aside', cell: (event) => STATES[event.state] },
  {
    header: 'Received',
    className: 'whitespace-nowrap',
    cell: (event) => (
      <>
        {formatDateTime(event.receivedAt)}
        {event.recovered && <span className="block text-xs text-muted">Found by reconciliation</span>}
      </>
    ),
  },
];

const REPLAY: Column<StoredEvent> = {
  header: 'Replay',
  hideHeader: true,
  align: 'right',
  className: 'whitespace-nowrap',
  cell: (event) => <ReplayButton eventId={event.id} />,
};

export function EventsTable({ events, canReplay }: { events: StoredEvent[]; canReplay: boolean }): ReactNode {
  return (
    <DataTable
      label="Stripe events"
      columns={canReplay ? [...COLUMNS, REPLAY] : COLUMNS}
      rows={events}
      rowKey={(event) => event.id}
      empty={
        <EmptyState
          icon={<Webhook />}
          tone="neutral"
          title="No events to show"
          description="Search by part of a type, or by the whole id of an event, a payment or an account."
        />
      }
    />
  );
}
