'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';

/** Each step follows a button at the foot of the last one, so it brings the window and the focus back to the top. */
export function StepHeading({ className, children }: { className: string; children: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // On a slow connection, someone may be typing before this runs.
    if (document.activeElement?.matches('input, select, textarea')) return;
    heading.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1} className={cn('outline-none', className)}>
      {children}
    </h1>
  );
}
