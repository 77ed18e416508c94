import { useEffect, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import { hasAny, type Empties } from '#lib/clients/empties/vocabulary.ts';

export interface ReturnPreview {
  plan?: Awaited<ReturnType<typeof api.previewEmpties>>;
  problem?: string;
}

/** It is empty until the server has priced exactly these empties. A new object with the same numbers asks again. */
export function useReturnPreview(clientId: string, empties: Empties | null, collectionId?: string): ReturnPreview {
  const [preview, setPreview] = useState<(ReturnPreview & { of: Empties }) | null>(null);
  useEffect(() => {
    if (!empties || !hasAny(empties)) return;
    const controller = new AbortController();
    const { signal } = controller;
    api.previewEmpties({ clientId, collectionId, ...empties, beyondDeposits: true }, { signal }).then(
      (plan) => setPreview({ of: empties, plan }),
      (error: unknown) => signal.aborted || setPreview({ of: empties, problem: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [clientId, collectionId, empties]);
  return preview && preview.of === empties ? preview : {};
}
