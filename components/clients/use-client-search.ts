'use client';

import { useEffect, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';

const PAUSE_MS = 150;

interface Found {
  results: Client[];
  /** Says what is not in `results`. It is empty when they are all there. */
  note: string;
  /** The search that these are the results of, once any have come. */
  search?: string;
}

/** Finds clients as someone types. It looks again whenever `version` changes. */
export function useClientSearch(teamId: string, search: string, pageSize: number, version?: unknown): Found {
  const [found, setFound] = useState<Found>({ results: [], note: 'Looking…' });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      api.listClients({ teamId, search, pageSize }, { signal }).then(
        ({ results, total }) => {
          const none = total === 0 ? 'No clients found.' : '';
          setFound({
            search,
            results,
            note: total > pageSize ? `Search to find the other ${total - pageSize}.` : none,
          });
        },
        (error: unknown) => signal.aborted || setFound({ search, results: [], note: errorMessage(error) }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [teamId, search, pageSize, version]);
  return found;
}
