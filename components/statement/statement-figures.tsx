import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupOrderHref } from '#components/groups/describe.ts';
import { paidForHref, paidForLabel } from '#components/invoice-payments/paid-for.ts';
import { cn } from '#components/ui/cn.ts';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { getStatement } from '#lib/payments/get-statement.ts';

type Statement = OutputOf<typeof getStatement>;

export function StatementTotals({ totals }: Pick<Statement, 'totals'>): ReactNode {
  const hasShared = totals.sharedDeliveryMinor !== 0;
  return (
    <section
      aria-label="Totals"
      className={cn('grid grid-cols-2 gap-3', hasShared ? 'lg:grid-cols-5' : 'lg:grid-cols-4')}
    >
      <Stat label="Sales" value={<Money minor={totals.salesMinor} />} hint="Including VAT and delivery" />
      <Stat label="Platform fees" value={<Money minor={totals.feesMinor} />} hint="Less fees returned" />
      <Stat label="Refunds" value={<Money minor={totals.refundsMinor} />} hint="Including lost disputes" />
      {hasShared && (
        <Stat
          label="Shared delivery"
          value={<Money minor={totals.sharedDeliveryMinor} />}
          hint="Earned as a hub, less kept for hubs"
        />
      )}
      <Stat
        label="You received"
        value={<Money minor={totals.netMinor} />}
        hint={`And ${formatMoney(totals.broughtForwardMinor)} before these dates`}
        className={cn('border-accent', hasShared && 'max-lg:col-span-2')}
      />
    </section>
  );
}

export function StatementEntries({
  entries,
  timeZone,
}: {
  entries: Statement['results'];
  timeZone: string;
}): ReactNode {
  return (
    <DataTable
      label="Statement entries"
      rows={entries}
      rowKey={(entry) => entry.id}
      rowHref={(entry) =>
        entry.kind === 'hub_payout' && entry.groupOrderId
          ? groupOrderHref(entry.groupOrderId)
          : paidForHref(entry, entry.orderId)
      }
      columns={[
        { header: 'Entry', cell: (entry) => entry.description },
        { header: 'Order', cell: (entry) => `${paidForLabel(entry, entry.orderNumber)} · ${entry.businessName}` },
        { header: 'Date', cell: (entry) => formatDateTime(entry.bookedAt, timeZone) },
        {
          header: 'Amount',
          align: 'right',
          phone: 'aside',
          cell: ({ breweryMinor }) => (
            <Money minor={breweryMinor} className={breweryMinor > 0 ? 'font-medium' : 'text-muted'} />
          ),
        },
      ]}
      empty={
        <EmptyState
          icon={<ReceiptText />}
          tone="neutral"
          title="No money moved on these dates"
          description="A sale appears here when you accept its order."
        />
      }
    />
  );
}
