'use client';

import { useState, useSyncExternalStore } from 'react';

function onHashChange(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

/**
 * Reads a link's secret from the fragment, which a browser sends to no server, log or other site. It is undefined until
 * the page is in a browser, and null if the address has had none.
 */
export function useLinkSecret(pattern: RegExp): string | null | undefined {
  const fragment = useSyncExternalStore(
    onHashChange,
    () => location.hash.slice(1),
    () => null,
  );
  // The skip link changes the fragment too, so the last secret is remembered.
  const [secret, setSecret] = useState<string | null>(null);
  if (fragment !== secret && pattern.test(fragment ?? '')) setSecret(fragment);
  return fragment === null ? undefined : secret;
}
