import { ClipboardList } from 'lucide-react';
import type { ReactNode } from 'react';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import type { ListedBrewwOrder } from '#lib/breww/orders/list-orders.ts';
import { OrderMatch } from './order-match.tsx';

function Lines({ lines, isOpen }: ListedBrewwOrder): ReactNode {
  if (!isOpen) return <span className="text-muted">Dispatched in Breww, but not yet here</span>;
  const waiting = lines.filter(({ outstanding }) => outstanding > 0);
  if (waiting.length === 0) return <span className="text-muted">No beer</span>;
  return (
    <ul>
      {waiting.map(({ productName, outstanding }, index) => (
        <li key={index}>
          <span className="font-medium tabular-nums">{outstanding}</span> of {productName}
        </li>
      ))}
    </ul>
  );
}

export function BrewwOrdersTable({ teamId, orders }: { teamId: string; orders: ListedBrewwOrder[] }): ReactNode {
  return (
    <DataTable
      label="Orders in Breww"
      rows={orders}
      rowKey={({ id }) => id}
      empty={
        <EmptyState
          icon={<ClipboardList />}
          title="Nothing is promised in Breww"
          description="Its confirmed orders appear here after each sync, until they are dispatched."
        />
      }
      columns={[
        {
          header: 'Breww order',
          cell: ({ number, customerName }) => (
            <>
              {number}
              <span className="block font-normal text-muted">{customerName}</span>
            </>
          ),
        },
        { header: 'To dispatch', cell: (order) => <Lines {...order} /> },
        { header: 'Ordered here?', cell: (order) => <OrderMatch teamId={teamId} brewwOrder={order} /> },
      ]}
    />
  );
}
