'use client';

import { Plus } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import { startTransition, useState, type ReactNode } from 'react';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose, type DialogProps } from '#components/ui/dialog.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { AddressFields, readOptionalAddress } from './address-fields.tsx';
import { ClientFields, FIELD_GRID, readDetails } from './client-fields.tsx';

const SHORTEST_NAME = 4;

interface NewClientProps {
  teamId: string;
  name: string;
  /** It is given the new client, or one that turned out to be on the list already. */
  onChosen: (client: Client) => void;
}

function Namesakes({ teamId, name, onChosen }: NewClientProps): ReactNode {
  const { results } = useClientSearch(teamId, name, 3);
  if (results.length === 0) return null;
  return (
    <Notice tone="neutral" title="Are they already on your list?">
      {results.map((client) => (
        <button
          key={client.id}
          type="button"
          onClick={() => onChosen(client)}
          className="block w-fit link py-1 text-left"
        >
          {[client.name, client.deliveryAddress?.city].filter(Boolean).join(', ')}
        </button>
      ))}
    </Notice>
  );
}

function NewClientForm({ teamId, name: startingName, onChosen }: NewClientProps): ReactNode {
  const [name, setName] = useState(startingName);

  async function add(data: FormData): Promise<void> {
    const deliveryAddress = readOptionalAddress(data, 'deliveryAddress');
    const { client } = await api.createClient({ teamId, ...readDetails(data), deliveryAddress });
    toast.success(`${client.name} added`);
    startTransition(() => onChosen(client));
  }

  return (
    <Form onSubmit={add} onChange={({ currentTarget }) => setName(readText(new FormData(currentTarget), 'name'))}>
      <ClientFields client={{ name: startingName }} />
      <fieldset className="min-w-0 border-t pt-4">
        <legend className="pr-3 text-sm font-semibold">
          Deliver to <span className="font-normal text-muted">(optional)</span>
        </legend>
        <div className={FIELD_GRID}>
          <AddressFields name="deliveryAddress" />
        </div>
      </fieldset>
      {name.length >= SHORTEST_NAME && <Namesakes teamId={teamId} name={name} onChosen={onChosen} />}
      <FormActions>
        <DialogClose />
        <SubmitButton>Add client</SubmitButton>
      </FormActions>
    </Form>
  );
}

export function AddClientDialog({
  teamId,
  name,
  onChosen,
  ...dialog
}: NewClientProps & Pick<DialogProps, 'trigger' | 'open' | 'onOpenChange'>): ReactNode {
  return (
    <Dialog title="Add a client" description="They need no login, and are sent nothing." size="lg" {...dialog}>
      <NewClientForm {...{ teamId, name, onChosen }} />
    </Dialog>
  );
}

/** `?add=true` opens it, which is how the palette adds a client. */
export function AddClient({ teamId }: { teamId: string }): ReactNode {
  const router = useRouter();
  const isAsked = useSearchParams().has('add');
  const [isOpen, setOpen] = useState(false);

  function show(open: boolean): void {
    setOpen(open);
    if (isAsked) window.history.replaceState(null, '', '/clients');
  }

  const trigger = (
    <Button>
      <Plus aria-hidden />
      Add client
    </Button>
  );
  return (
    <AddClientDialog
      teamId={teamId}
      name=""
      trigger={trigger}
      open={isOpen || isAsked}
      onOpenChange={show}
      onChosen={({ id }) => router.push(`/clients/${id}`)}
    />
  );
}
