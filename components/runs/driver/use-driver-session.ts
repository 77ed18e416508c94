import { useEffect, useRef, useState, type RefObject } from 'react';
import { DriverSession, STARTING, type DriverState } from './driver-session.ts';
import { keepPageOffline } from './keep-page.ts';

const SYNC_EVERY_MS = 20_000;

export function useDriverSession(token: string): [DriverState, RefObject<DriverSession | null>] {
  const [state, setState] = useState(STARTING);
  const current = useRef<DriverSession | null>(null);

  useEffect(() => {
    const stopped = new AbortController();
    const { signal } = stopped;
    const session = new DriverSession(token, (next) => signal.aborted || setState(next));
    current.current = session;
    const sync = (): void => void session.sync();
    const timer = setInterval(sync, SYNC_EVERY_MS);
    for (const event of ['online', 'offline']) window.addEventListener(event, sync, { signal });
    document.addEventListener('visibilitychange', sync, { signal });
    sync();
    // Without the copy, the page still works for as long as it stays open.
    keepPageOffline().catch(() => undefined);
    return () => {
      clearInterval(timer);
      stopped.abort();
    };
  }, [token]);

  return [state, current];
}
