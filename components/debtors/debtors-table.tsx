import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { formatMoney } from '#lib/core/format.ts';
import type { Debtor } from '#lib/debtors/schemas.ts';
import { AGES } from '#lib/debtors/vocabulary.ts';
import { RemindButton } from './remind-button.tsx';

function ClientCell({ debtor }: { debtor: Debtor }): ReactNode {
  const { name, email, phone, queriedMinor, getsReminders } = debtor;
  const notes = [
    !email && `No email${phone ? `, ring ${phone}` : ''}`,
    queriedMinor > 0 && `${formatMoney(queriedMinor)} queried`,
    email && !getsReminders && 'Left out of reminders',
  ].filter(Boolean);
  return (
    <>
      {name}
      {notes.length > 0 && <span className="block text-xs font-normal text-muted">{notes.join(' · ')}</span>}
    </>
  );
}

function amounts(header: string, minorOf: (debtor: Debtor) => number, className?: string): Column<Debtor> {
  return {
    header,
    align: 'right',
    cell: (debtor) => minorOf(debtor) !== 0 && <Money minor={minorOf(debtor)} className={className} />,
  };
}

const REMIND: Column<Debtor> = {
  header: 'Actions',
  hideHeader: true,
  align: 'right',
  className: 'md:h-12 md:w-px md:!py-0',
  cell: ({ clientId, name, email, overdueMinor }) =>
    email && overdueMinor > 0 && <RemindButton client={{ id: clientId, name }} label="Remind" />,
};

interface DebtorsTableProps {
  debtors: Debtor[];
  canRemind: boolean;
  empty: ReactNode;
}

export function DebtorsTable({ debtors, canRemind, empty }: DebtorsTableProps): ReactNode {
  const columns: Column<Debtor>[] = [
    { header: 'Client', className: 'md:min-w-40', cell: (debtor) => <ClientCell debtor={debtor} /> },
    ...AGES.map(({ key, label }, index) =>
      amounts(label, (debtor) => debtor[key], index > 2 ? 'text-danger' : undefined),
    ),
    ...(debtors.some(({ creditMinor }) => creditMinor > 0)
      ? [amounts('Credit', ({ creditMinor }) => -creditMinor)]
      : []),
    {
      header: 'Balance',
      align: 'right',
      phone: 'aside',
      cell: ({ balanceMinor }) => <Money minor={balanceMinor} className="font-medium" />,
    },
    ...(canRemind ? [REMIND] : []),
  ];
  return (
    <DataTable
      label="Debtors"
      dense
      columns={columns}
      rows={debtors}
      rowKey={({ clientId }) => clientId}
      rowHref={({ clientId }) => `/clients/${clientId}`}
      empty={empty}
    />
  );
}
