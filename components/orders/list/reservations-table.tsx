'use client';

import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Countdown } from '#components/orders/time-left.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { api } from '#lib/api/client.ts';
import type { Reservation } from '#lib/checkout/reservations.ts';
import { formatMoney, plural } from '#lib/core/format.ts';

const LINES_SHOWN = 5;

function ReservedLines({ lines }: Reservation): ReactNode {
  return (
    <ul className="wrap-anywhere">
      {lines.slice(0, LINES_SHOWN).map(({ variantId, quantity, beerName, format }) => (
        <li key={variantId}>
          {quantity} × {beerName}, {format}
        </li>
      ))}
      {lines.length > LINES_SHOWN && (
        <li className="text-muted">and {plural(lines.length - LINES_SHOWN, 'more line')}</li>
      )}
    </ul>
  );
}

function ReleaseButton({ orderId, businessName }: Reservation): ReactNode {
  return (
    <ConfirmDialog
      danger
      title={`Release the beer set aside for ${businessName}?`}
      description="It goes back on sale and their checkout ends, even if they are entering their card now. A shared delivery is cancelled whole. They cannot set the same beer aside for 30 minutes."
      trigger={
        <Button variant="secondary" size="sm" aria-label={`Release the beer set aside for ${businessName}`}>
          Release
        </Button>
      }
      confirmLabel="Release the beer"
      onConfirm={() => api.releaseReservation({ orderId })}
    />
  );
}

const ACTIONS: Column<Reservation> = {
  header: 'Actions',
  hideHeader: true,
  align: 'right',
  phone: 'aside',
  cell: (reservation) => <ReleaseButton {...reservation} />,
};

interface ReservationsTableProps {
  reservations: Reservation[];
  withActions: boolean;
  renderedAt: number;
}

export function ReservationsTable({ reservations, withActions, renderedAt }: ReservationsTableProps): ReactNode {
  const columns: Column<Reservation>[] = [
    {
      header: 'Client',
      cell: ({ businessName, buyer }) => (
        <span className="wrap-anywhere">
          {businessName} <span className="block text-xs font-normal text-muted">{buyer.email}</span>
        </span>
      ),
    },
    { header: 'Beer', cell: (reservation) => <ReservedLines {...reservation} /> },
    { header: 'Back on sale', cell: ({ payBy }) => <Countdown until={payBy} renderedAt={renderedAt} /> },
    { header: 'Before VAT', align: 'right', cell: ({ subtotalMinor }) => formatMoney(subtotalMinor) },
    ...(withActions ? [ACTIONS] : []),
  ];
  const empty = (
    <EmptyState
      icon={<Hourglass />}
      title="Nothing is set aside"
      description="Beer shows here while a client is between checking out and paying."
    />
  );
  return (
    <DataTable
      label="Unpaid checkouts"
      columns={columns}
      rows={reservations}
      rowKey={({ orderId }) => orderId}
      empty={empty}
    />
  );
}
