'use client';

import { useState, type ReactNode } from 'react';
import { LoadingOr } from '#components/runs/loading-or.tsx';
import { useLoaded } from '#components/runs/use-loaded.ts';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { RadioField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { Run } from '#lib/runs/schemas.ts';

const CHOICES = 6;

export function EmptiesCallDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState<string>();
  const { value: found, error } = useLoaded(
    (signal) => api.listClients({ teamId: run.teamId, search: search || undefined, pageSize: CHOICES }, { signal }),
    search,
  );
  const clientId = found?.results.find(({ id }) => id === chosen)?.id;
  const { value: detail } = useLoaded(
    async (signal) => (clientId ? api.getClient({ clientId }, { signal }) : null),
    clientId,
  );
  const addresses = detail && detail.client.id === clientId ? detail.client.sites.map(({ address }) => address) : [];

  function add(data: FormData): Promise<unknown> {
    const address = addresses.length > 1 ? addresses[Number(readText(data, 'site'))] : undefined;
    const call = { clientId: clientId ?? '', address, instructions: readOptionalText(data, 'instructions') };
    return api.addRunStops({ runId: run.id, emptiesCalls: [call] });
  }

  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title="Call for empties"
      description="A stop with nothing to deliver."
      confirmLabel="Add the call"
      confirmDisabled={!clientId}
      onConfirm={add}
    >
      <TextField
        type="search"
        label="Find a client"
        maxLength={160}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {!found && <LoadingOr error={error} />}
      {found?.total === 0 && <p className="text-sm text-muted">No client matches that.</p>}
      <fieldset className="space-y-3">
        <legend className="sr-only">Client</legend>
        {found?.results.map(({ id, name }) => (
          <RadioField key={id} name="client" label={name} checked={id === clientId} onChange={() => setChosen(id)} />
        ))}
      </fieldset>
      {addresses.length > 1 && (
        <SelectField
          name="site"
          label="Site"
          options={addresses.map(({ line1, postcode }, index) => ({
            value: String(index),
            label: `${line1}, ${postcode}`,
          }))}
        />
      )}
      <TextField name="instructions" label="Note for the driver" optional maxLength={1000} />
    </ConfirmDialog>
  );
}
