'use client';

import { Package, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { api } from '#lib/api/client.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import { formatVolume, plural } from '#lib/core/format.ts';
import { ContainerDialog } from './container-dialog.tsx';
import type { ListedContainer } from './load-containers.ts';

const COLUMNS: Column<ListedContainer>[] = [
  {
    header: 'Container',
    cell: ({ name, containerType }) => (
      <span className="flex items-center gap-2.5">
        <ContainerIcon kind={containerType} className="size-5 text-muted" />
        {name}
      </span>
    ),
  },
  { header: 'Volume', cell: ({ volumeMl }) => formatVolume(volumeMl) },
  {
    header: 'Coupler',
    cell: ({ containerType, coupler }) => containerType === 'keg' && (coupler ? COUPLER_NAMES[coupler] : 'Not given'),
  },
  { header: 'Returnable', cell: ({ isReturnable }) => (isReturnable ? 'Yes' : 'No') },
  { header: 'Used by', cell: ({ variantCount }) => (variantCount ? plural(variantCount, 'format') : 'Nothing yet') },
];

const ACTIONS: Column<ListedContainer> = {
  header: 'Actions',
  hideHeader: true,
  phone: 'aside',
  cell: (container) => (
    <div className="flex justify-end gap-1">
      {container.variantCount === 0 && (
        <ConfirmDialog
          trigger={
            <Button variant="ghost" size="sm" aria-label={`Delete ${container.name}`}>
              Delete
            </Button>
          }
          title={`Delete ${container.name}?`}
          description="None of your beers is sold in it."
          confirmLabel="Delete container"
          danger
          onConfirm={() => api.deleteContainer({ containerId: container.id })}
        />
      )}
      <ContainerDialog
        container={container}
        trigger={
          <Button variant="secondary" size="sm" aria-label={`Edit ${container.name}`}>
            Edit
          </Button>
        }
      />
    </div>
  ),
};

interface ContainersViewProps {
  teamId: string;
  containers: ListedContainer[];
  editable: boolean;
}

export function ContainersView({ teamId, containers, editable }: ContainersViewProps): ReactNode {
  const addButton = (
    <Button>
      <Plus aria-hidden />
      Add container
    </Button>
  );
  return (
    <>
      <PageHeader
        title="Containers"
        description="The kegs, casks, cans and bottles that you fill."
        back={{ href: '/beers', label: 'Beers' }}
        actions={editable && <ContainerDialog teamId={teamId} trigger={addButton} />}
      />
      <DataTable
        label="Containers"
        columns={editable ? [...COLUMNS, ACTIONS] : COLUMNS}
        rows={containers}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={<Package />} title="No containers" description="A beer needs one before it can be sold." />
        }
      />
    </>
  );
}
