'use client';

import { useEffect, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import type { previewPlan } from '#lib/billing/subscription/preview-plan.ts';
import type { InputOf, OutputOf } from '#lib/core/operation.ts';

export type Preview = OutputOf<typeof previewPlan>['preview'];

// Long enough for several taps on the seat stepper to make one request.
const SETTLE_MS = 200;

interface Answer {
  preview?: Preview;
  error?: string;
}

/** Stripe's invoice for this choice. Empty while it loads, so a button never shows the amount of an earlier choice. */
export function usePreview(choice: InputOf<typeof previewPlan> | null): Answer & { reload: () => void } {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<Answer & { request?: string; round?: number }>({});
  const request = choice && JSON.stringify(choice);

  useEffect(() => {
    if (!request) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const reply = await api
        .previewPlan(JSON.parse(request))
        .catch((error: unknown) => ({ error: errorMessage(error) }));
      if (isCurrent) setAnswer({ ...reply, request, round });
    }, SETTLE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [request, round]);

  return { ...(answer.request === request && answer.round === round && answer), reload: () => setRound(round + 1) };
}
