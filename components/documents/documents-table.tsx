import type { ReactNode } from 'react';
import { purchaseHref } from '#components/purchases/describe.ts';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { IssuedDocument } from '#lib/orders/documents/list-documents.ts';
import { documentName } from './describe.ts';
import { DocumentAmount } from './document-amount.tsx';
import { InvoiceStatusBadge } from './invoice-status-badge.tsx';

const READERS = {
  buyer: { party: 'Brewery', name: 'sellerName', reference: 'Your reference', orderHref: purchaseHref },
  brewery: {
    party: 'Client',
    name: 'buyerName',
    reference: 'Their reference',
    orderHref: ({ id }: { id: string }) => `/orders/${id}`,
  },
} as const;

type Reader = keyof typeof READERS;

function columnsFor(reader: Reader): Column<IssuedDocument>[] {
  const { party, name, reference, orderHref } = READERS[reader];
  return [
    {
      header: 'Document',
      cell: (one) => (
        <>
          <a href={one.url} target="_blank" rel="noreferrer" className="link whitespace-nowrap">
            {documentName(one)}
            <span className="sr-only">
              {' '}
              {reader === 'buyer' ? 'from' : 'to'} {one[name]} (PDF, opens in a new tab)
            </span>
          </a>
          {one.exported && <span className="block text-xs font-normal text-muted">Exported</span>}
          {one.correctedCopy && (
            <a href={one.correctedCopy.url} target="_blank" rel="noreferrer" className="block w-fit link py-1 text-xs">
              Corrected copy<span className="sr-only"> of {one.number} (PDF, opens in a new tab)</span>
            </a>
          )}
        </>
      ),
    },
    { header: party, cell: (one) => one[name] },
    { header: 'Date', cell: (one) => formatDate(one.issuedAt, one.timeZone), className: 'whitespace-nowrap' },
    {
      header: 'Order',
      cell: (one) => (
        <Link href={orderHref({ id: one.orderId })} className="link">
          #{one.orderNumber}
        </Link>
      ),
    },
    { header: reference, cell: (one) => one.purchaseOrder },
    { header: 'Status', cell: (one) => one.status && <InvoiceStatusBadge of={one} /> },
    { header: 'VAT', align: 'right', cell: (one) => <DocumentAmount of={one} part="vatMinor" /> },
    { header: 'Total', align: 'right', phone: 'aside', cell: (one) => <DocumentAmount of={one} part="totalMinor" /> },
  ];
}

interface DocumentsTableProps {
  documents: IssuedDocument[];
  reader?: Reader;
  empty: ReactNode;
}

export function DocumentsTable({ documents, reader = 'buyer', empty }: DocumentsTableProps): ReactNode {
  return (
    <DataTable
      label="Invoices and credit notes"
      columns={columnsFor(reader)}
      rows={documents}
      rowKey={(one) => one.id}
      empty={empty}
    />
  );
}
