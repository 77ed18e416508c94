'use client';

import { useState, type ReactNode } from 'react';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import type { DialogProps } from '#components/ui/dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { RadioField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { plural } from '#lib/core/format.ts';

const CHOICES = 6;

function summaryOf({ deliveryAddress, email, orderCount, loginCount }: Client): string {
  const facts = [
    deliveryAddress?.postcode,
    email,
    plural(orderCount, 'order'),
    loginCount && plural(loginCount, 'login'),
  ];
  return facts.filter(Boolean).join(' · ');
}

interface PickerProps {
  client: Client;
  startWith: string;
  chosen: Client | undefined;
  onChoose: (duplicate: Client) => void;
}

function DuplicatePicker({ client, startWith, chosen, onChoose }: PickerProps): ReactNode {
  const [search, setSearch] = useState(startWith);
  const { results, note } = useClientSearch(client.teamId, search, CHOICES);
  const others = results.filter(({ id }) => id !== client.id);
  const choices = chosen && !others.some(({ id }) => id === chosen.id) ? [chosen, ...others] : others;
  return (
    <>
      <TextField
        type="search"
        label="Find the duplicate"
        maxLength={160}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
        // The merge cannot be undone, so Enter here must not send it.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <div role="radiogroup" aria-label="The duplicate" className="space-y-3 wrap-anywhere empty:hidden">
        {choices.map((other) => (
          <RadioField
            key={other.id}
            name="duplicateId"
            label={other.name}
            hint={summaryOf(other)}
            checked={other.id === chosen?.id}
            onChange={() => onChoose(other)}
          />
        ))}
      </div>
      <p role="status" className="text-sm text-muted empty:hidden">
        {note || (others.length === 0 ? 'No other client matches that.' : '')}
      </p>
    </>
  );
}

type MergeDialogProps = Pick<DialogProps, 'trigger' | 'open' | 'onOpenChange'> & { client: Client; startWith?: string };

export function MergeDialog({ client, startWith = '', onOpenChange, ...dialog }: MergeDialogProps): ReactNode {
  const [duplicate, setDuplicate] = useState<Client>();

  async function merge(): Promise<void> {
    if (!duplicate) return;
    await api.mergeClients({ clientId: client.id, duplicateId: duplicate.id });
    toast.success(`${duplicate.name} merged into ${client.name}`);
  }

  return (
    <ConfirmDialog
      {...dialog}
      onOpenChange={(open) => {
        setDuplicate(undefined);
        onOpenChange?.(open);
      }}
      size="md"
      title={`Merge a duplicate into ${client.name}`}
      description="This record stays, and the duplicate fills any blanks in it."
      confirmLabel="Merge for good"
      confirmDisabled={!duplicate}
      danger
      onConfirm={merge}
    >
      <DuplicatePicker client={client} startWith={startWith} chosen={duplicate} onChoose={setDuplicate} />
      {duplicate && (
        <Notice tone="warning" role="status" title="This cannot be undone">
          <p>
            The orders, balance, empties, sites and contacts of {duplicate.name} move here, and that record is deleted.
          </p>
          {duplicate.loginCount + client.loginCount > 0 && (
            <p className="mt-1">
              Everyone with a login for either will see the invoices of both, and can order on this account. Anyone can
              register under a pub’s name or email, so be sure that you know them.
            </p>
          )}
        </Notice>
      )}
    </ConfirmDialog>
  );
}
