'use client';

import { useState } from 'react';
import { usePoll } from '#components/orders/use-poll.ts';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { api } from '#lib/api/client.ts';
import type { OrderSheet } from '#lib/clients/order-entry/schemas.ts';
import type { Entry } from './entry.ts';
import { readEntry } from './find-formats.ts';

const REFRESH_MS = 15_000;

interface LiveSheet {
  sheet?: OrderSheet;
  error?: string;
  /** The sheet does not yet answer the latest search. */
  isStale: boolean;
  reload(): void;
}

/** Keeps a client's prices, stock and credit up to date. The last sheet stays through a loss of signal. */
export function useOrderSheet(clientId: string, { lines, postcode }: Entry, typed: string): LiveSheet {
  const [latest, setLatest] = useState<{ sheet: OrderSheet; search: string; isLarge: boolean }>();
  const [version, setVersion] = useState(0);
  const reload = (): void => setVersion((count) => count + 1);
  // Most catalogues come whole, and are searched in the browser.
  const search = latest?.isLarge ? readEntry(typed, []).search : '';
  const variantIds = lines.flatMap(({ variantId }) => variantId ?? []).join() || undefined;
  const key = JSON.stringify([clientId, postcode, search, latest?.isLarge && variantIds, version]);
  const { error } = useLoaded(key, async (init) => {
    const sheet = await api.getOrderSheet(
      { clientId, variantIds, postcode: postcode || undefined, search: search || undefined },
      init,
    );
    setLatest((before) => ({ sheet, search, isLarge: before?.isLarge || sheet.hasMoreFormats }));
  });
  usePoll(reload, REFRESH_MS);
  return { sheet: latest?.sheet, error, isStale: latest?.search !== search, reload };
}
