'use client';

import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { api } from '#lib/api/client.ts';
import type { BankCandidate } from '#lib/bank/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { listNumbers } from './describe.ts';

const CHOICES = 6;

/** Without `orderIds`, nobody has yet said which invoices it pays. */
export type ChosenClient = Pick<BankCandidate, 'clientId' | 'clientName'> & { orderIds?: string[] };

interface ChooseClientProps {
  teamId: string;
  suggestions: BankCandidate[];
  onChoose: (client: ChosenClient) => void;
}

export function ChooseClient({ teamId, suggestions, onChoose }: ChooseClientProps): ReactNode {
  const [search, setSearch] = useState('');
  const { value, error } = useLoaded(search, (init) => api.listClients({ teamId, search, pageSize: CHOICES }, init));
  const suggested = (search ? [] : suggestions).map(({ orderIds, invoiceNumbers, ...client }) => ({
    client: { ...client, orderIds: orderIds.length > 0 ? orderIds : undefined },
    note: invoiceNumbers.length > 0 ? `Suggested: ${listNumbers(invoiceNumbers)}` : 'Suggested',
  }));
  const found = (value?.results ?? [])
    .filter(({ id }) => !suggested.some(({ client }) => client.clientId === id))
    .map(({ id, name, balanceMinor }) => ({
      client: { clientId: id, clientName: name },
      note: balanceMinor > 0 ? `Owes ${formatMoney(balanceMinor)}` : 'Owes nothing',
    }));
  const more = value && value.total > CHOICES ? 'Search to find the others.' : '';

  return (
    <div>
      <TextField
        type="search"
        label="Who is it from?"
        placeholder="Search clients"
        maxLength={160}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <ul className="-mx-2 mt-2 text-sm">
        {[...suggested, ...found].map(({ client, note }) => (
          <li key={client.clientId + note}>
            <button
              type="button"
              className="flex min-h-12 w-full items-center justify-between gap-3 rounded-lg px-2 text-left hover:bg-sunken"
              onClick={() => onChoose(client)}
            >
              <span className="min-w-0 font-medium">
                {client.clientName} <span className="block text-xs font-normal text-muted">{note}</span>
              </span>
              <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
            </button>
          </li>
        ))}
      </ul>
      <p role="status" className="mt-2 text-sm text-muted">
        {error ?? (!value ? 'Looking…' : value.total === 0 ? 'No clients found.' : more)}
      </p>
    </div>
  );
}
