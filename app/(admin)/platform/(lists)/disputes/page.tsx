import { ShieldAlert } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EVIDENCE_STATES } from '#components/disputes/describe.ts';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listPlatformDisputes } from '#lib/disputes/get-disputes.ts';

export const metadata: Metadata = { title: 'Disputes' };

const OUTCOMES = [
  { value: 'open', label: 'Open' },
  { value: 'won', label: 'Won' },
  { value: 'lost', label: 'Lost' },
];

export default async function DisputesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { outcome = 'open', ...input } = inputFromUrl(listPlatformDisputes, searchParams);
  const { results, ...paging } = await load(listPlatformDisputes, { ...input, outcome });
  return (
    <>
      <div className="mb-4 flex flex-wrap items-center justify-between gap-2">
        <p className="max-w-prose text-sm text-muted">
          Each brewery adds its own evidence, which is sent a day before it is due unless they send it sooner.
        </p>
        <QuerySelect param="outcome" label="Outcome" defaultValue="open" options={OUTCOMES} />
      </div>
      <DataTable
        label="Disputes"
        rows={results}
        rowKey={(dispute) => dispute.id}
        rowHref={({ order, invoicePayment }) =>
          invoicePayment ? `/platform/card-payments/${invoicePayment.id}` : `/platform/orders/${order.id}`
        }
        columns={[
          {
            header: 'Order',
            cell: ({ order, invoicePayment }) =>
              `${invoicePayment ? `Card payment ${invoicePayment.number}` : order.number} · ${order.businessName}`,
          },
          { header: 'Brewery', cell: ({ order }) => order.team.name },
          { header: 'Reason', cell: ({ reason }) => reason.replaceAll('_', ' ') },
          { header: 'Opened', cell: ({ createdAt }) => formatDate(createdAt) },
          { header: 'Answer by', cell: ({ dueBy }) => dueBy && formatDate(dueBy) },
          {
            header: 'Evidence',
            cell: ({ evidenceState }) => (
              <Badge tone={EVIDENCE_STATES[evidenceState].tone}>{EVIDENCE_STATES[evidenceState].label}</Badge>
            ),
          },
          { header: 'Amount', align: 'right', cell: ({ amountMinor }) => <Money minor={amountMinor} /> },
        ]}
        empty={
          <EmptyState
            icon={<ShieldAlert />}
            tone="neutral"
            title={`No ${outcome} disputes`}
            description="You are emailed when a cardholder disputes a payment, and when the bank decides."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/disputes" searchParams={searchParams} />
    </>
  );
}
