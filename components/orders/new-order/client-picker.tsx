'use client';

import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AddClientDialog } from '#components/clients/details/add-client.tsx';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { Badge } from '#components/ui/badge.tsx';
import type { Client } from '#lib/clients/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { SearchPicker, type Choice } from './search-picker.tsx';

const CLIENTS_SHOWN = 7;

function ClientChoice({ client }: { client: Client }): ReactNode {
  const { name, deliveryAddress, contactName, accountCode, balanceMinor, stop } = client;
  return (
    <>
      <span className="min-w-0 wrap-anywhere">
        <span className="block font-medium">{name}</span>
        <span className="text-muted">
          {[deliveryAddress?.city, contactName, accountCode].filter(Boolean).join(' · ')}
        </span>
      </span>
      <span className="flex shrink-0 flex-col items-end gap-0.5 text-muted tabular-nums">
        {stop && <Badge tone="danger">On stop</Badge>}
        {balanceMinor > 0 && `Owes ${formatMoney(balanceMinor)}`}
      </span>
    </>
  );
}

interface ClientPickerProps {
  teamId: string;
  startWith?: string;
  onChosen: (client: Client) => void;
}

export function ClientPicker({ teamId, startWith = '', onChosen }: ClientPickerProps): ReactNode {
  const [text, setText] = useState(startWith);
  const [isAdding, setAdding] = useState(false);
  const name = text.trim();
  const { results, note, search } = useClientSearch(teamId, name, CLIENTS_SHOWN);
  const add: Choice = {
    key: 'add',
    choose: () => setAdding(true),
    content: (
      <span className="flex min-w-0 items-center gap-2 font-medium wrap-anywhere">
        <Plus aria-hidden className="size-4" /> {name ? `Add “${name}” as a new client` : 'Add a new client'}
      </span>
    ),
  };
  const found = results.map((client) => ({
    key: client.id,
    content: <ClientChoice client={client} />,
    choose: () => onChosen(client),
  }));
  return (
    <>
      <SearchPicker
        label="Client"
        placeholder="Name, town, phone or account code"
        text={text}
        onText={setText}
        choices={search === undefined ? [] : [...found, add]}
        isStale={search !== name}
        note={note}
        staysOpen
        autoFocus
      />
      <AddClientDialog teamId={teamId} name={name} open={isAdding} onOpenChange={setAdding} onChosen={onChosen} />
    </>
  );
}
