'use client';

import { useEffect, useEffectEvent, useState } from 'react';
import { errorMessage } from './form-error.ts';

interface Loaded<Value> {
  value?: Value;
  error?: string;
}

/** Loads a value again whenever `key` changes. The last value stays until the next one comes. */
export function useLoaded<Value>(key: string, load: (init: { signal: AbortSignal }) => Promise<Value>): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  const start = useEffectEvent(load);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    start({ signal }).then(
      (value) => setLoaded({ value }),
      (error: unknown) => signal.aborted || setLoaded({ error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [key]);
  return loaded;
}
