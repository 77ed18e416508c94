'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { api } from '#lib/api/client.ts';
import type { BankStatementView } from '#lib/bank/statements.ts';
import { formatDate, plural } from '#lib/core/format.ts';

function Remove({
  statement: { id, fileName, lineCount, confirmedCount },
}: {
  statement: BankStatementView;
}): ReactNode {
  if (lineCount === confirmedCount) return null;
  return (
    <ConfirmDialog
      danger
      title="Remove this statement's payments?"
      description="Those that you have confirmed stay. To bring the others back, upload a statement that has them."
      confirmLabel={`Remove ${plural(lineCount - confirmedCount, 'payment')}`}
      onConfirm={() => api.removeBankStatement({ bankStatementId: id })}
      trigger={
        <Button variant="secondary" size="sm" aria-label={`Remove ${fileName}`}>
          Remove
        </Button>
      }
    />
  );
}

function periodOf({ firstDate, lastDate }: BankStatementView): string {
  return [...new Set([firstDate, lastDate])].flatMap((date) => (date ? formatDate(date, 'UTC') : [])).join(' to ');
}

interface StatementsTableProps {
  statements: BankStatementView[];
  timeZone: string;
  editable: boolean;
  empty: ReactNode;
}

export function StatementsTable({ statements, timeZone, editable, empty }: StatementsTableProps): ReactNode {
  const columns: Column<BankStatementView>[] = [
    {
      header: 'File',
      cell: ({ fileName, bank }) => (
        <>
          <span className="wrap-anywhere">{fileName || 'Statement'}</span>
          <span className="block text-xs font-normal text-muted">{bank}</span>
        </>
      ),
    },
    { header: 'Uploaded', cell: ({ uploadedAt }) => formatDate(uploadedAt, timeZone) },
    { header: 'Payments dated', cell: periodOf },
    {
      header: 'Confirmed',
      align: 'right',
      cell: ({ confirmedCount, lineCount }) =>
        `${confirmedCount.toLocaleString('en-GB')} of ${lineCount.toLocaleString('en-GB')}`,
    },
  ];
  if (editable)
    columns.push({
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      phone: 'aside',
      cell: (statement) => <Remove statement={statement} />,
    });
  return (
    <DataTable label="Uploaded statements" columns={columns} rows={statements} rowKey={({ id }) => id} empty={empty} />
  );
}
