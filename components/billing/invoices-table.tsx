import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Tone } from '#components/ui/tone.ts';
import type { listBillingInvoices } from '#lib/billing/invoices.ts';
import { formatDate } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';

type Invoice = OutputOf<typeof listBillingInvoices>['results'][number];

const REASONS: Record<string, string> = {
  subscription_create: 'Start of plan',
  subscription_cycle: 'Renewal',
  subscription_update: 'Plan change',
};

function statusOf({ status, totalMinor }: Invoice): { tone: Tone; children: string } {
  if (status === 'paid') return { tone: 'success', children: totalMinor < 0 ? 'Credited' : 'Paid' };
  return status === 'void' ? { tone: 'neutral', children: 'Cancelled' } : { tone: 'warning', children: 'Unpaid' };
}

function InvoiceLink({ number, url }: Invoice): ReactNode {
  return url ? (
    <a href={url} target="_blank" rel="noreferrer" className="link">
      {number ?? 'View'}
    </a>
  ) : (
    number
  );
}

export function InvoicesTable({ invoices, timeZone }: { invoices: Invoice[]; timeZone: string }): ReactNode {
  return (
    <DataTable
      label="Invoices"
      rows={invoices}
      rowKey={(invoice) => invoice.id}
      empty={
        <EmptyState
          icon={<ReceiptText />}
          title="No invoices yet"
          description="You get one whenever you pay for a plan or a pack."
        />
      }
      columns={[
        { header: 'Invoice', cell: (invoice) => <InvoiceLink {...invoice} /> },
        { header: 'Date', cell: (invoice) => formatDate(invoice.createdAt, timeZone) },
        { header: 'For', cell: (invoice) => REASONS[invoice.reason ?? ''] ?? 'One-off purchase' },
        { header: 'Status', phone: 'aside', cell: (invoice) => <Badge {...statusOf(invoice)} /> },
        { header: 'Total', align: 'right', cell: (invoice) => <Money minor={invoice.totalMinor} /> },
      ]}
    />
  );
}
