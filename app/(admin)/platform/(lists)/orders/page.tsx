import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { customerColumn, statusColumn, totalColumn } from '#components/orders/list/order-columns.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listPlatformOrders } from '#lib/orders/platform-orders.ts';

export const metadata: Metadata = { title: 'All orders' };

const STATUSES = [
  { value: 'review', label: 'To accept' },
  { value: 'accepted', label: 'Accepted, not yet paid' },
  { value: 'paid', label: 'Paid' },
  { value: 'cancelled', label: 'Cancelled' },
  { value: 'pending', label: 'Not paid yet' },
];

const METHODS = [
  { value: 'card', label: 'By card' },
  { value: 'account', label: 'On account' },
];

export default async function AllOrdersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { results, ...paging } = await load(listPlatformOrders, inputFromUrl(listPlatformOrders, searchParams));
  return (
    <>
      <div className="mb-4 flex flex-wrap gap-2">
        <SearchBox label="Search all orders" param="search" className="mr-auto grow max-sm:basis-full sm:max-w-sm" />
        <QuerySelect
          param="paymentMethod"
          label="Payment"
          placeholder="Any payment"
          options={METHODS}
          className="shrink-0"
        />
        <QuerySelect param="status" label="Status" placeholder="Any status" options={STATUSES} className="shrink-0" />
      </div>
      <DataTable
        label="All orders"
        columns={[customerColumn, { header: 'Brewery', cell: (order) => order.team.name }, statusColumn, totalColumn]}
        rows={results}
        rowKey={(order) => order.id}
        rowHref={(order) => `/platform/orders/${order.id}`}
        empty={
          <EmptyState
            icon={<SearchX />}
            tone="neutral"
            title="No orders to show"
            description="Search by order number, brewery, client, email, postcode or beer."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/orders" searchParams={searchParams} />
    </>
  );
}
