'use client';

import { useRouter } from 'next/navigation';
import { useRef, useTransition } from 'react';
import { errorMessage } from './form-error.ts';
import { toast } from './toast.ts';

export interface Action<Args extends unknown[]> {
  run: (...args: Args) => void;
  pending: boolean;
}

/** Runs a button's work, and stays pending until the page shows the result. */
export function useAction<Args extends unknown[]>(
  action: (...args: Args) => Promise<unknown>,
  { success }: { success?: string } = {},
): Action<Args> {
  const router = useRouter();
  const running = useRef(false);
  const [pending, startTransition] = useTransition();

  function run(...args: Args): void {
    if (running.current) return;
    running.current = true;
    startTransition(async () => {
      try {
        await action(...args);
        if (success) toast.success(success);
      } catch (error) {
        toast.error(errorMessage(error));
      }
      running.current = false;
      // After a failure too: it often means that the page was out of date.
      startTransition(() => router.refresh());
    });
  }

  return { run, pending };
}
