import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import type { ListedFeeDocument } from '#lib/books/fees/list-fee-documents.ts';
import { formatMonth } from '#lib/books/fees/months.ts';
import { formatDate } from '#lib/core/format.ts';

const DOCUMENT: Column<ListedFeeDocument> = {
  header: 'Document',
  cell: ({ url, title, number }) => (
    <a href={url} target="_blank" rel="noreferrer" className="link whitespace-nowrap">
      {title} {number}
      <span className="sr-only"> (PDF, opens in a new tab)</span>
    </a>
  ),
};

const BREWERY: Column<ListedFeeDocument> = { header: 'Brewery', cell: (one) => one.teamName };

const FIGURES: Column<ListedFeeDocument>[] = [
  { header: 'For', cell: (one) => formatMonth(one.month), className: 'whitespace-nowrap' },
  { header: 'Issued', cell: (one) => formatDate(one.issuedAt), className: 'whitespace-nowrap' },
  { header: 'VAT', align: 'right', cell: (one) => one.kind === 'fee_invoice' && <Money minor={one.vatMinor} /> },
  { header: 'Total', align: 'right', phone: 'aside', cell: (one) => <Money minor={one.totalMinor} /> },
];

interface FeeDocumentsTableProps {
  documents: ListedFeeDocument[];
  namesBrewery?: boolean;
  empty: ReactNode;
}

export function FeeDocumentsTable({ documents, namesBrewery, empty }: FeeDocumentsTableProps): ReactNode {
  return (
    <DataTable
      label="Fee invoices and hub statements"
      columns={[DOCUMENT, ...(namesBrewery ? [BREWERY] : []), ...FIGURES]}
      rows={documents}
      rowKey={(one) => one.id}
      empty={empty}
    />
  );
}
