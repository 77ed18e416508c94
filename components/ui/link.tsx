'use client';

import NextLink, { useLinkStatus } from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

/** While the page is slow to come, globals.css draws a bar across the top of the window. */
function Progress(): ReactNode {
  return useLinkStatus().pending && <span hidden data-navigating />;
}

/** Never prefetched: every page is rendered for its visitor, so a screenful of links would cost a screenful of renders. */
export function Link({ children, ...props }: Omit<ComponentProps<typeof NextLink>, 'prefetch'>): ReactNode {
  return (
    <NextLink {...props} prefetch={false}>
      {children}
      <Progress />
    </NextLink>
  );
}
