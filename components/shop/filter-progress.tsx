'use client';

import { useTransition, type ChangeEvent, type ReactNode } from 'react';

/** Goes around filters, and shows a slow link's bar until their results arrive. A search box has its own spinner. */
export function FilterProgress({ children }: { children: ReactNode }): ReactNode {
  const [pending, startTransition] = useTransition();
  function follow({ target }: ChangeEvent<HTMLElement>): void {
    // Transitions that one event starts end together, so this lasts as long as the filter's own.
    if (!target.matches('[type=search]')) startTransition(() => undefined);
  }
  return (
    <div onChange={follow}>
      {children}
      {pending && <span hidden data-navigating />}
    </div>
  );
}
