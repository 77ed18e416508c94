'use client';

import { Plus, Truck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readNumber, readText } from '#components/ui/form-data.ts';
import { api } from '#lib/api/client.ts';
import type { Van } from '#lib/runs/schemas.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';

function VanDialog({ teamId, van, trigger }: { teamId: string; van?: Van; trigger: ReactElement }): ReactNode {
  function save(data: FormData): Promise<unknown> {
    const fields = { name: readText(data, 'name'), maxLoadKg: readNumber(data, 'maxLoadKg') };
    return van ? api.updateVan({ vanId: van.id, ...fields }) : api.createVan({ teamId, ...fields });
  }
  return (
    <ConfirmDialog title={van ? 'Edit van' : 'Add a van'} trigger={trigger} confirmLabel="Save van" onConfirm={save}>
      <TextField name="name" label="Name" placeholder="Transit" defaultValue={van?.name} maxLength={60} required />
      <TextField
        name="maxLoadKg"
        label="Weight limit"
        hint="Its payload, less the driver and anything that stays in it."
        suffix="kg"
        inputMode="numeric"
        defaultValue={van?.maxLoadKg}
        required
      />
    </ConfirmDialog>
  );
}

export function AddVanButton({ teamId }: { teamId: string }): ReactNode {
  const trigger = (
    <Button>
      <Plus aria-hidden /> Add a van
    </Button>
  );
  return <VanDialog teamId={teamId} trigger={trigger} />;
}

export function VansTable({ teamId, vans, canEdit }: { teamId: string; vans: Van[]; canEdit: boolean }): ReactNode {
  const button = (action: string, van: Van): ReactElement => (
    <Button variant="ghost" size="sm" aria-label={`${action} ${van.name}`}>
      {action}
    </Button>
  );
  const actions: Column<Van> = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    phone: 'aside',
    cell: (van) => (
      <>
        <VanDialog teamId={teamId} van={van} trigger={button('Edit', van)} />
        <ConfirmDialog
          title={`Remove ${van.name}?`}
          description="Its runs stay, with no van."
          trigger={button('Remove', van)}
          confirmLabel="Remove van"
          danger
          onConfirm={() => api.deleteVan({ vanId: van.id })}
        />
      </>
    ),
  };
  return (
    <DataTable
      label="Vans"
      columns={[
        { header: 'Van', cell: (van) => van.name },
        { header: 'Weight limit', align: 'right', cell: (van) => formatWeight(van.maxLoadKg) },
        ...(canEdit ? [actions] : []),
      ]}
      rows={vans}
      rowKey={(van) => van.id}
      empty={
        <EmptyState
          icon={<Truck />}
          title="No vans yet"
          description="Give a van its weight limit, and a run warns you when it is too heavy."
        />
      }
    />
  );
}
