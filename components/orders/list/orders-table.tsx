import type { ReactNode } from 'react';
import { OrderBadges } from '#components/orders/order-badges.tsx';
import { stageOf } from '#components/orders/stage.ts';
import { TimeLeft } from '#components/orders/time-left.tsx';
import { DataTable, type Column, type RowGroup } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { SelectRow, SelectRows } from '#components/ui/row-selection.tsx';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { dayName } from './day-name.ts';
import { BeerCell, CustomerCell, DeliveryCell, NextAction } from './order-cells.tsx';
import { totalColumn } from './order-columns.tsx';
import type { OrderView } from './views.ts';

// On a phone's card these fill their line, with no label.
const UNLABELLED = 'max-md:before:hidden max-md:*:grow';

interface OrdersTableProps {
  orders: Order[];
  /** The orders are sorted by the day that they go out. */
  byDay: boolean;
  /** No row repeats what its tab says of them all. */
  view: OrderView;
  /** No other page has more of these orders. */
  isWhole: boolean;
  today: string;
  withActions: boolean;
  empty: ReactNode;
}

const idsOf = (orders: Order[]): string[] => orders.map(({ id }) => id);

function dayGroups({ orders, today, isWhole }: OrdersTableProps): RowGroup<Order>[] {
  return [...Map.groupBy(orders, (order) => order.dueOutDate)].map(([day, rows]) => {
    const name = day ? dayName(day, today) : 'No day set';
    const isLate = day !== null && day < today && rows.some((order) => stageOf(order) === 'waiting');
    return {
      key: day ?? 'none',
      rows,
      selector: <SelectRows ids={idsOf(rows)} label={`Select the orders under ${name}`} />,
      heading: (
        <>
          {name}
          {isLate && <span className="ml-2 text-danger">Late</span>}
          {isWhole && <span className="ml-2 font-normal text-muted">{plural(rows.length, 'order')}</span>}
        </>
      ),
    };
  });
}

function standingOf(order: Order, ofOneStage: boolean): ReactNode {
  if (order.status === 'review' && order.acceptBy)
    return <TimeLeft until={order.acceptBy} renderedAt={now().getTime()} />;
  return <OrderBadges order={order} shows={ofOneStage ? 'exceptions' : 'stage'} />;
}

export function OrdersTable(props: OrdersTableProps): ReactNode {
  const { orders, byDay, view, today, withActions, empty } = props;
  const ofOneStage = !view.mixesStages;
  const isGrouped = byDay && orders.some((order) => order.dueOutDate);
  const mixesPayment = new Set(orders.map((order) => order.paymentMethod)).size > 1;
  const columns: Column<Order>[] = [
    {
      header: 'Order',
      className: 'md:min-w-36',
      cell: (order) => <CustomerCell order={order} marksUnanswered={!view.filter.unanswered} />,
    },
    {
      header: 'Delivery',
      className: `${UNLABELLED} xl:w-52`,
      cell: (order) => <DeliveryCell order={order} today={today} underItsDay={isGrouped} />,
    },
    { header: 'Beer', className: `${UNLABELLED} md:max-xl:hidden`, cell: (order) => <BeerCell order={order} /> },
    {
      header: 'Status',
      hideHeader: ofOneStage,
      className: 'max-md:before:hidden max-md:has-[span:empty:only-child]:hidden',
      cell: (order) => standingOf(order, ofOneStage),
    },
    {
      ...totalColumn,
      cell: (order) => (
        <>
          <Money minor={order.totalMinor} />
          {mixesPayment && order.paymentMethod === 'account' && (
            <span className="block text-xs font-normal whitespace-nowrap text-muted">On account</span>
          )}
        </>
      ),
    },
  ];
  if (withActions) {
    columns.push({
      header: 'Next step',
      hideHeader: true,
      align: 'right',
      className: `${UNLABELLED} md:w-px`,
      cell: (order) => <NextAction order={order} />,
    });
  }
  return (
    <DataTable
      dense
      label="Orders"
      columns={columns}
      rows={orders}
      groups={isGrouped ? dayGroups(props) : undefined}
      selectors={{
        all: <SelectRows ids={idsOf(orders)} label="Select every order on this page" />,
        row: (order) => <SelectRow id={order.id} label={`Select order ${order.number}`} />,
      }}
      rowKey={(order) => order.id}
      rowHref={(order) => `/orders/${order.id}`}
      empty={empty}
    />
  );
}
