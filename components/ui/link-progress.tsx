'use client';

import { useLinkStatus } from 'next/link';
import type { ReactNode } from 'react';

/** Goes inside a Link. While its page is slow to come, globals.css draws a bar across the top of the window. */
export function LinkProgress(): ReactNode {
  return useLinkStatus().pending && <span hidden data-navigating />;
}
