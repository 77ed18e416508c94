'use client';

import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { startTransition, useState, type ReactNode } from 'react';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { Button } from '#components/ui/button.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { AddressFields, readOptionalAddress } from './address-fields.tsx';
import { ClientFields, FIELD_GRID, readDetails } from './client-fields.tsx';

const SHORTEST_NAME = 4;

function Namesakes({ teamId, name }: { teamId: string; name: string }): ReactNode {
  const { results } = useClientSearch(teamId, name, 3);
  if (results.length === 0) return null;
  return (
    <Notice tone="neutral" title="Are they already on your list?">
      {results.map(({ id, name, deliveryAddress }) => (
        <Link key={id} href={`/clients/${id}`} className="block w-fit link py-1">
          {[name, deliveryAddress?.city].filter(Boolean).join(', ')}
        </Link>
      ))}
    </Notice>
  );
}

function NewClientForm({ teamId }: { teamId: string }): ReactNode {
  const router = useRouter();
  const [name, setName] = useState('');

  async function add(data: FormData): Promise<void> {
    const deliveryAddress = readOptionalAddress(data, 'deliveryAddress');
    const { client } = await api.createClient({ teamId, ...readDetails(data), deliveryAddress });
    toast.success(`${client.name} added`);
    startTransition(() => router.push(`/clients/${client.id}`));
  }

  return (
    <Form onSubmit={add} onChange={({ currentTarget }) => setName(readText(new FormData(currentTarget), 'name'))}>
      <ClientFields />
      <fieldset className="min-w-0 border-t pt-4">
        <legend className="pr-3 text-sm font-semibold">
          Deliver to <span className="font-normal text-muted">(optional)</span>
        </legend>
        <div className={FIELD_GRID}>
          <AddressFields name="deliveryAddress" />
        </div>
      </fieldset>
      {name.length >= SHORTEST_NAME && <Namesakes teamId={teamId} name={name} />}
      <FormActions>
        <DialogClose />
        <SubmitButton>Add client</SubmitButton>
      </FormActions>
    </Form>
  );
}

export function AddClient({ teamId }: { teamId: string }): ReactNode {
  const trigger = (
    <Button>
      <Plus aria-hidden />
      Add client
    </Button>
  );
  return (
    <Dialog title="Add a client" description="They need no login, and are sent nothing." size="lg" trigger={trigger}>
      <NewClientForm teamId={teamId} />
    </Dialog>
  );
}
