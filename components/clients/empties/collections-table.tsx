import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { Collection } from '#lib/clients/empties/schemas.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate } from '#lib/core/format.ts';
import { ConfirmCollection } from './confirm-collection.tsx';

interface CollectionsTableProps {
  collections: Collection[];
  team: ActorTeam;
  /** On a client's own page, their name is left out. */
  ofOneClient?: boolean;
}

export function CollectionsTable({ collections, team, ofOneClient }: CollectionsTableProps): ReactNode {
  const columns: Column<Collection>[] = [
    {
      header: ofOneClient ? 'To confirm' : 'Client',
      cell: ({ clientId, clientName, collectedBy, collectedAt }) => (
        <>
          {ofOneClient ? (
            'Driver’s collection'
          ) : (
            <Link href={`/clients/${clientId}`} className="hover:underline">
              {clientName}
            </Link>
          )}
          <span className="block text-xs font-normal text-muted">
            {collectedBy} · {formatDate(collectedAt, team.timeZone)}
          </span>
        </>
      ),
    },
    { header: 'Collected', phone: 'aside', cell: describeEmpties },
  ];
  if (canManage(team)) {
    columns.push({
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      cell: (collection) => <ConfirmCollection collection={collection} />,
    });
  }
  return <DataTable label="Collections to confirm" columns={columns} rows={collections} rowKey={({ id }) => id} />;
}
