'use client';

import { useLinkStatus } from 'next/link';
import { useTransition, type ChangeEvent, type ReactNode } from 'react';

/** Creeps along the top of the window, so that a tap on a slow connection is seen to count. */
function LoadingBar(): ReactNode {
  return (
    <span
      aria-hidden
      data-loading-bar
      className="pointer-events-none fixed inset-x-0 top-0 z-40 h-1 origin-left scale-x-90 bg-accent transition-[scale] delay-100 duration-8000 ease-[cubic-bezier(0,0.9,0.2,1)] starting:scale-x-0"
    />
  );
}

/** Goes inside a link, and shows the bar while its page loads. */
export function LinkProgress(): ReactNode {
  return useLinkStatus().pending && <LoadingBar />;
}

/** Goes around filters, and shows the bar until their results arrive. A search box has its own spinner. */
export function FilterProgress({ children }: { children: ReactNode }): ReactNode {
  const [pending, startTransition] = useTransition();
  function follow({ target }: ChangeEvent<HTMLElement>): void {
    // Transitions that one event starts end together, so this lasts as long as the filter's own.
    if (!target.matches('[type=search]')) startTransition(() => undefined);
  }
  return (
    <div onChange={follow}>
      {children}
      {pending && <LoadingBar />}
    </div>
  );
}
