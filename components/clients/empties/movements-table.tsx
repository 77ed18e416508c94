import type { ReactNode } from 'react';
import { DataTable } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import type { Movement } from '#lib/clients/empties/schemas.ts';
import { describeEmpties, NO_EMPTIES } from '#lib/clients/empties/vocabulary.ts';
import { formatDate, plural } from '#lib/core/format.ts';

function titleOf({ kind, stated, orderId, orderNumber }: Movement): ReactNode {
  const figures = describeEmpties(stated ?? NO_EMPTIES);
  if (kind === 'returned') return `${figures} came back`;
  if (kind === 'counted') return `Count set to ${figures}`;
  if (kind === 'zeroed') return 'Count kept from going below zero';
  return (
    <>
      Sent on order{' '}
      <Link href={`/orders/${orderId}`} className="link">
        #{orderNumber}
      </Link>
    </>
  );
}

function changeOf({ kegs, casks }: Movement): ReactNode {
  const signed = (count: number, word: string): ReactNode =>
    count !== 0 && (
      <span className="block whitespace-nowrap">
        {count > 0 ? '+' : '−'}
        {plural(Math.abs(count), word)}
      </span>
    );
  if (kegs === 0 && casks === 0) return <span className="text-muted">No change</span>;
  return (
    <>
      {signed(kegs, 'keg')}
      {signed(casks, 'cask')}
    </>
  );
}

export function MovementsTable({ movements, timeZone }: { movements: Movement[]; timeZone: string }): ReactNode {
  return (
    <DataTable
      label="Empties history"
      rows={movements}
      rowKey={({ id }) => id}
      columns={[
        {
          header: 'Entry',
          cell: (movement) => (
            <>
              {titleOf(movement)}
              <span className="block text-xs font-normal wrap-anywhere text-muted">
                {[formatDate(movement.at, timeZone), movement.actorName, movement.note].filter(Boolean).join(' · ')}
              </span>
            </>
          ),
        },
        { header: 'Change', align: 'right', phone: 'aside', cell: changeOf },
      ]}
    />
  );
}
