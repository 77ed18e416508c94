import { Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWeight, groupOrderHref } from '#components/groups/describe.ts';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDay, plural } from '#lib/core/format.ts';
import { listGroupOrders } from '#lib/groups/orders/list-group-orders.ts';
import { LiveBoard } from './live.tsx';
import { ClaimBadge, standingParts } from './stages.tsx';

const VIEWS = [
  { value: 'open', label: 'Open orders' },
  { value: 'completed', label: 'Completed orders' },
];

interface BoardProps {
  teamId: string;
  groupId?: string;
  pathname: string;
  searchParams: SearchParams;
}

export async function GroupOrderBoard({ teamId, groupId, pathname, searchParams }: BoardProps): Promise<ReactNode> {
  const isPast = searchParams.view === 'completed';
  const view = isPast
    ? ({ status: 'completed', sort: 'deliveryDate', direction: 'desc' } as const)
    : ({ status: 'open', sort: 'urgency' } as const);
  const query = { ...inputFromUrl(listGroupOrders, { page: searchParams.page }), ...view, teamId, groupId };
  const { results, ...paging } = await load(listGroupOrders, query);
  return (
    <>
      <QuerySelect param="view" label="Show" defaultValue="open" options={VIEWS} className="mb-4 w-48" />
      <DataTable
        label="Group orders"
        rows={results}
        rowKey={(order) => order.id}
        rowHref={(order) => groupOrderHref(order.id)}
        columns={[
          {
            header: 'Order',
            cell: (order) => (
              <>
                #{order.number} · {order.customer?.businessName ?? order.area}
                <span className="block font-normal text-muted">{order.groupName}</span>
              </>
            ),
          },
          { header: 'Status', phone: 'aside', cell: (order) => <ClaimBadge status={order.groupClaimStatus} /> },
          {
            header: 'Delivery',
            className: 'whitespace-nowrap',
            cell: (order) => (
              <>
                {formatDay(order.deliveryDate)}
                <span className="block text-muted">{order.area}</span>
              </>
            ),
          },
          {
            header: 'Load',
            className: 'whitespace-nowrap',
            cell: (order) =>
              `${plural(standingParts(order).length, 'brewery', 'breweries')}, ${formatWeight(order.weightKg)}`,
          },
          { header: 'Hub', cell: (order) => (order.hubTeamId === teamId ? 'You' : order.hubName) },
          {
            header: 'Hub earns',
            align: 'right',
            cell: (order) => (
              <>
                <Money minor={order.hubPayoutMinor} />
                {order.hubPayoutStatus === 'waiting' && <span className="block text-muted">Waiting to be paid</span>}
              </>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={<Truck />}
            tone="neutral"
            title={isPast ? 'Nothing delivered yet' : 'No open group orders'}
            description="When a client chooses one delivery from a group, the order appears here for a member to claim."
          />
        }
      />
      <Pagination {...paging} pathname={pathname} searchParams={searchParams} />
      <LiveBoard query={query} shown={results} />
    </>
  );
}
