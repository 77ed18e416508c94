'use client';

import { useState, type ReactNode } from 'react';
import { useClientSearch } from '#components/clients/use-client-search.ts';
import { SearchPicker } from '#components/orders/new-order/search-picker.tsx';
import { useQueryParams } from '#components/ui/use-query-params.ts';

const CLIENTS_SHOWN = 7;

export function ReaderPicker({ teamId, clientName }: { teamId: string; clientName: string | null }): ReactNode {
  const { setParams } = useQueryParams();
  const [text, setText] = useState('');
  const { results, note, search } = useClientSearch(teamId, text.trim(), CLIENTS_SHOWN);

  function show(clientId: string | null): void {
    setText('');
    setParams({ clientId });
  }

  const clients = results.map(({ id, name, priceList }) => ({
    key: id,
    choose: () => show(id),
    content: (
      <>
        <span className="min-w-0 font-medium wrap-anywhere">{name}</span>
        <span className="text-muted">{priceList?.name}</span>
      </>
    ),
  }));
  const follower = { key: 'follower', choose: () => show(null), content: 'A follower, at your usual prices' };
  return (
    <div className="space-y-2">
      <p role="status" className="text-sm wrap-anywhere text-muted">
        As <span className="font-medium text-ink">{clientName ?? 'a follower'}</span> sees it
        {!clientName && ', at your usual prices'}
      </p>
      <SearchPicker
        label="Preview as a client"
        placeholder="Preview as a client"
        text={text}
        onText={setText}
        choices={clientName && !text ? [follower, ...clients] : clients}
        isStale={search !== text.trim()}
        note={note}
      />
    </div>
  );
}
