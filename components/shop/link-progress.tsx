'use client';

import { useLinkStatus } from 'next/link';
import type { ReactNode } from 'react';

/** Goes inside a link. While its page loads, a bar creeps along the top of the window, so that a tap is seen to count. */
export function LinkProgress(): ReactNode {
  if (!useLinkStatus().pending) return null;
  return (
    <span
      aria-hidden
      data-link-progress
      className="pointer-events-none fixed inset-x-0 top-0 z-40 h-1 origin-left scale-x-90 bg-accent transition-[scale] delay-100 duration-8000 ease-[cubic-bezier(0,0.9,0.2,1)] starting:scale-x-0"
    />
  );
}
