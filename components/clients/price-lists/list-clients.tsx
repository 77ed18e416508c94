'use client';

import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { PriceList } from '#lib/clients/price-lists/schemas.ts';
import type { Client } from '#lib/clients/schemas.ts';

const CHOICES = 8;

function Assign({ client, priceListId }: { client: Client; priceListId: string | null }): ReactNode {
  const { run, pending } = useAction(() => api.updateClient({ clientId: client.id, priceListId }));
  return priceListId ? (
    <Button variant="secondary" size="sm" aria-label={`Add ${client.name}`} pending={pending} onClick={() => run()}>
      Add
    </Button>
  ) : (
    <Button variant="ghost" size="icon" aria-label={`Remove ${client.name}`} pending={pending} onClick={() => run()}>
      <X aria-hidden />
    </Button>
  );
}

function ClientPicker({ list }: { list: PriceList }): ReactNode {
  const [search, setSearch] = useState('');
  const found = useClientSearch(list.teamId, search, CHOICES, list);

  return (
    <>
      <TextField
        type="search"
        label="Find a client"
        maxLength={160}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <ul className="mt-2 divide-y text-sm">
        {found.results.map((client) => (
          <li key={client.id} className="flex min-h-14 items-center justify-between gap-3">
            <p className="min-w-0 font-medium">
              {client.name}
              <span className="block text-xs font-normal text-muted">
                {client.priceList ? `On ${client.priceList.name}` : 'Usual prices'}
              </span>
            </p>
            {client.priceList?.id !== list.id && <Assign client={client} priceListId={list.id} />}
          </li>
        ))}
      </ul>
      <p role="status" className="mt-2 text-sm text-muted">
        {found.note}
      </p>
    </>
  );
}

export function ListClients({
  list,
  clients,
  editable,
}: {
  list: PriceList;
  clients: Client[];
  editable: boolean;
}): ReactNode {
  const add = (
    <Dialog
      title={`Add clients to ${list.name}`}
      description="A client has one price list, so this replaces any other."
      trigger={
        <Button variant="secondary" size="sm">
          Add clients
        </Button>
      }
    >
      <ClientPicker list={list} />
    </Dialog>
  );
  return (
    <Section title="Clients" actions={editable && add}>
      <Card flush className="text-sm">
        {clients.length === 0 && <p className="p-4 text-muted">No one has these prices yet.</p>}
        <ul aria-label="Clients on this list" className="divide-y">
          {clients.map((client) => (
            <li key={client.id} className="flex min-h-12 items-center justify-between gap-3 pr-2 pl-4">
              <Link href={`/clients/${client.id}`} className="min-w-0 py-3 font-medium hover:underline">
                {client.name}
              </Link>
              {editable && <Assign client={client} priceListId={null} />}
            </li>
          ))}
        </ul>
        {list.clientCount > clients.length && (
          <Link href={`/clients?priceListId=${list.id}`} className="block link border-t p-4">
            See all {list.clientCount}
          </Link>
        )}
      </Card>
    </Section>
  );
}
