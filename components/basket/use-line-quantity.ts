import { useRouter } from 'next/navigation';
import { startTransition, useOptimistic, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';
import { toast } from '#components/ui/toast.ts';
import { setQuantity } from './set-quantity.ts';

let changesUnderWay = 0;
let isUnreachable = false;

/** Shows a change to a line of the basket at once, and goes back to what was saved if it fails. */
export function useLineQuantity(variantId: string, quantity: number): [shown: number, change: (next: number) => void] {
  const router = useRouter();
  const [known, setKnown] = useState({ drawn: quantity, saved: quantity });
  if (known.drawn !== quantity) setKnown({ drawn: quantity, saved: quantity });
  const [shown, show] = useOptimistic(known.saved);

  function change(next: number): void {
    startTransition(async () => {
      show(next);
      changesUnderWay++;
      try {
        const saved = await setQuantity(variantId, next);
        if (saved !== undefined) {
          isUnreachable = false;
          startTransition(() => setKnown((earlier) => ({ ...earlier, saved })));
        }
      } catch (error) {
        isUnreachable = (error as { status?: number }).status === 0;
        toast.error(errorMessage(error));
      }
      // With no connection, a refresh would replace the page with the browser's own error.
      if (--changesUnderWay === 0 && !isUnreachable) startTransition(() => router.refresh());
    });
  }

  return [shown, change];
}
