import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import type { BankLineView } from '#lib/bank/schemas.ts';
import type { LineStatus } from '#lib/bank/vocabulary.ts';
import { formatDate } from '#lib/core/format.ts';
import { listNumbers } from './describe.ts';
import { LineActions } from './line-actions.tsx';

function Match({ line: { match, receipt, suggestions, doubt } }: { line: BankLineView }): ReactNode {
  const client = match ?? receipt;
  const perhaps = [...new Set(suggestions.map(({ clientName }) => clientName))].join(' or ');
  const how = match?.sure && (match.by === 'reference' ? 'By its reference' : 'By payer and amount');
  return (
    <div className="max-md:text-left">
      {client ? (
        <Link href={`/clients/${client.clientId}`} className="font-medium hover:underline">
          {client.clientName}
        </Link>
      ) : (
        perhaps && `Perhaps ${perhaps}`
      )}
      {match && match.invoiceNumbers.length > 0 && (
        <span className="text-muted"> · {listNumbers(match.invoiceNumbers)}</span>
      )}
      {doubt && <p className={client || perhaps ? 'text-xs text-warning' : 'text-muted'}>{doubt}</p>}
      {how && <p className="text-xs text-muted">{how}</p>}
    </div>
  );
}

interface LinesTableProps {
  teamId: string;
  status: LineStatus;
  lines: BankLineView[];
  editable: boolean;
  empty: ReactNode;
}

export function LinesTable({ teamId, status, lines, editable, empty }: LinesTableProps): ReactNode {
  const columns: (Column<BankLineView> | false)[] = [
    {
      header: 'Payment',
      className: 'md:w-[36%]',
      cell: ({ text, date }) => (
        <>
          <span className="wrap-anywhere">{text || 'No description'}</span>
          <span className="block text-xs font-normal text-muted">{formatDate(date, 'UTC')}</span>
        </>
      ),
    },
    status !== 'set_aside' && {
      header: 'From',
      className: 'max-md:before:hidden',
      cell: (line) => <Match line={line} />,
    },
    { header: 'Amount', align: 'right', phone: 'aside', cell: ({ amountMinor }) => <Money minor={amountMinor} /> },
    editable && {
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      cell: (line) => <LineActions teamId={teamId} line={line} />,
    },
  ];
  return (
    <DataTable
      label="Payments in"
      columns={columns.filter((column) => column !== false)}
      rows={lines}
      rowKey={({ id }) => id}
      empty={empty}
    />
  );
}
