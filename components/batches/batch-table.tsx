import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import type { Batch } from '#lib/catalog/batches/schemas.ts';
import { litres, shortDay } from './words.ts';

export function BatchStatus({ batch }: { batch: Batch }): ReactNode {
  if (batch.status === 'finished') return <Badge>Finished</Badge>;
  return batch.packagedMl > 0 ? <Badge tone="info">Part packaged</Badge> : <Badge tone="accent">In the tank</Badge>;
}

const COLUMNS: Column<Batch>[] = [
  {
    header: 'Batch',
    cell: ({ beerName, gyle }) => (
      <>
        {beerName}
        <span className="block font-normal text-muted">Gyle {gyle}</span>
      </>
    ),
  },
  { header: 'Status', phone: 'aside', cell: (batch) => <BatchStatus batch={batch} /> },
  { header: 'Brewed', cell: (batch) => shortDay(batch.brewedOn) },
  { header: 'Packaged', align: 'right', cell: (batch) => `${litres(batch.packagedMl)} of ${litres(batch.volumeMl)}` },
];

export function BatchTable({ batches, empty }: { batches: Batch[]; empty: ReactNode }): ReactNode {
  return (
    <DataTable
      label="Batches"
      columns={COLUMNS}
      rows={batches}
      rowKey={({ id }) => id}
      rowHref={({ id }) => `/beers/batches/${id}`}
      empty={empty}
    />
  );
}
