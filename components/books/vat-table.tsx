import { Percent } from 'lucide-react';
import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import type { getVatSummary, VatAmounts } from '#lib/books/vat-summary.ts';
import { formatPercent } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';

type Row = VatAmounts & { label: string };

const amount = (header: string, field: keyof VatAmounts): Column<Row> => ({
  header,
  align: 'right',
  cell: (row) => <Money minor={row[field]} />,
});

const COLUMNS: Column<Row>[] = [
  { header: 'Rate', cell: (row) => row.label },
  amount('Invoiced', 'invoicedNetMinor'),
  amount('Credited', 'creditedNetMinor'),
  { ...amount('Net sales', 'netMinor'), className: 'font-medium' },
  amount('VAT invoiced', 'invoicedVatMinor'),
  amount('VAT credited', 'creditedVatMinor'),
  { ...amount('VAT', 'vatMinor'), className: 'font-medium' },
];

export function VatTable({ rates, total }: OutputOf<typeof getVatSummary>): ReactNode {
  const rows = rates.map((rate) => ({ ...rate, label: rate.vatRateBps ? formatPercent(rate.vatRateBps) : 'No VAT' }));
  return (
    <DataTable
      label="VAT by rate"
      columns={COLUMNS}
      rows={rows.length > 1 ? [...rows, { ...total, label: 'All rates' }] : rows}
      rowKey={(row) => row.label}
      empty={
        <EmptyState icon={<Percent />} title="Nothing was invoiced on these dates" description="Try another period." />
      }
    />
  );
}
