import { Webhook } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { listStripeEvents } from '#lib/webhooks/stored-events.ts';
import { ReplayButton } from './buttons.tsx';
import { LastError } from './last-error.tsx';

type StoredEvent = OutputOf<typeof listStripeEvents>['results'][number];

export const EVENT_STATES = {
  waiting: <Badge tone="info">Waiting</Badge>,
  failing: <Badge tone="danger">Failing</Badge>,
  failed: <Badge tone="danger">Failed</Badge>,
  handled: <Badge tone="success">Handled</Badge>,
  ignored: <Badge>Not needed</Badge>,
};

const COLUMNS: Column<StoredEvent>[] = [
  {
    header: 'Event',
    cell: (event) => (
      <div className="wrap-anywhere">
        {event.type}
        <Link
          href={`/platform/events/${encodeURIComponent(event.id)}`}
          className="block w-fit link py-1 text-xs font-normal"
        >
          {event.id}
        </Link>
        <LastError>{event.lastError}</LastError>
      </div>
    ),
  },
  { header: 'State', phone: 'aside', cell: (event) => EVENT_STATES[event.state] },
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
