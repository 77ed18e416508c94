import { useEffect, useEffectEvent, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';

/** Reads something when a dialog's content appears, and again when `key` changes. */
export function useLoaded<Value>(
  read: (signal: AbortSignal) => Promise<Value>,
  key?: string,
): { value?: Value; error?: string } {
  const [state, setState] = useState<{ value?: Value; error?: string }>({});
  const start = useEffectEvent(read);
  useEffect(() => {
    const stopped = new AbortController();
    start(stopped.signal).then(
      (value) => setState({ value }),
      (error: unknown) => stopped.signal.aborted || setState({ error: errorMessage(error) }),
    );
    return () => stopped.abort();
  }, [key]);
  return state;
}
