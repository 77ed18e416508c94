import type { ReactNode } from 'react';
import { AcceptButton } from '#components/orders/actions/accept-button.tsx';
import { DispatchButton } from '#components/orders/actions/dispatch-button.tsx';
import { OrderBadges } from '#components/orders/order-badges.tsx';
import { stageOf } from '#components/orders/stage.ts';
import { TimeLeft } from '#components/orders/time-left.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { customerColumn, totalColumn } from './order-columns.tsx';

const LINES_SHOWN = 3;

function Contents({ order }: { order: Order }): ReactNode {
  const lines = order.lines.filter((line) => line.quantity > 0);
  return (
    <ul className="text-left">
      {lines.slice(0, LINES_SHOWN).map((line) => (
        <li key={line.id}>
          {line.quantity} × {line.beerName} <span className="text-muted">{line.format}</span>
        </li>
      ))}
      {lines.length > LINES_SHOWN && (
        <li className="text-muted">and {plural(lines.length - LINES_SHOWN, 'more line')}</li>
      )}
      {order.notes && <li className="line-clamp-1 text-muted italic">“{order.notes}”</li>}
    </ul>
  );
}

function NextAction({ order }: { order: Order }): ReactNode {
  const { id, number, totalMinor, dispatchStatus, disputes } = order;
  const stage = stageOf(order);
  const look = { size: 'sm', className: 'whitespace-nowrap max-md:mt-1 max-md:w-full' } as const;
  if (stage === 'review' && order.sharedDelivery?.awaitingPayment)
    return <span className="text-muted">Buyer is still paying</span>;
  if (stage === 'review') return <AcceptButton order={{ id, number, totalMinor }} inList {...look} />;
  if (stage !== 'waiting' && stage !== 'dispatched') return null;
  if (stage === 'dispatched' && order.groupOrderId) return null;
  const status = stage === 'waiting' ? 'dispatched' : 'delivered';
  return (
    <DispatchButton
      key={status}
      order={{ id, number, dispatchStatus, disputes }}
      status={status}
      variant="secondary"
      {...look}
    />
  );
}

// On a phone's card these fill their line, with no label.
const UNLABELLED = 'max-md:before:hidden max-md:*:grow';

const COLUMNS: Column<Order>[] = [
  customerColumn,
  { header: 'Beer', className: UNLABELLED, cell: (order) => <Contents order={order} /> },
  {
    header: 'Status',
    className: 'max-md:before:hidden',
    cell: (order) =>
      order.status === 'review' && order.acceptBy ? (
        <TimeLeft until={order.acceptBy} renderedAt={now().getTime()} />
      ) : (
        <OrderBadges order={order} />
      ),
  },
  totalColumn,
];

const ACTION_COLUMN: Column<Order> = {
  header: 'Next step',
  hideHeader: true,
  align: 'right',
  className: UNLABELLED,
  cell: (order) => <NextAction order={order} />,
};

interface OrdersTableProps {
  orders: Order[];
  withActions: boolean;
  empty: ReactNode;
}

export function OrdersTable({ orders, withActions, empty }: OrdersTableProps): ReactNode {
  return (
    <DataTable
      label="Orders"
      columns={withActions ? [...COLUMNS, ACTION_COLUMN] : COLUMNS}
      rows={orders}
      rowKey={(order) => order.id}
      rowHref={(order) => `/orders/${order.id}`}
      empty={empty}
    />
  );
}
