'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { BankPayerView } from '#lib/bank/payers.ts';

function Forget({ payer: { id, name } }: { payer: BankPayerView }): ReactNode {
  const { run, pending } = useAction(() => api.forgetBankPayer({ bankPayerId: id }), { success: `Forgot ${name}` });
  return (
    <Button variant="secondary" size="sm" aria-label={`Forget ${name}`} pending={pending} onClick={() => run()}>
      Forget
    </Button>
  );
}

const COLUMNS: Column<BankPayerView>[] = [
  { header: 'Name on the statement', cell: ({ name }) => <span className="wrap-anywhere">{name}</span> },
  {
    header: 'Pays for',
    cell: ({ clientId, clientName }) =>
      clientId ? (
        <Link href={`/clients/${clientId}`} className="hover:underline">
          {clientName}
        </Link>
      ) : (
        <span className="text-muted">No client: always set aside</span>
      ),
  },
];

const ACTIONS: Column<BankPayerView> = {
  header: 'Actions',
  hideHeader: true,
  align: 'right',
  phone: 'aside',
  cell: (payer) => <Forget payer={payer} />,
};

export function PayersTable({
  payers,
  editable,
  empty,
}: {
  payers: BankPayerView[];
  editable: boolean;
  empty: ReactNode;
}): ReactNode {
  return (
    <DataTable
      label="Remembered payers"
      columns={editable ? [...COLUMNS, ACTIONS] : COLUMNS}
      rows={payers}
      rowKey={({ id }) => id}
      empty={empty}
    />
  );
}
