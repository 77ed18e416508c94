'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

export function EndSessionButton({ sessionId, device }: { sessionId: string; device: string }): ReactNode {
  const { run, pending } = useAction(() => api.endSession({ sessionId }), { success: `${device} is signed out` });
  return (
    <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
      End<span className="sr-only"> the sign-in on {device}</span>
    </Button>
  );
}

export function EndOtherSessionsButton(): ReactNode {
  const { run, pending } = useAction(() => api.endOtherSessions({}), { success: 'Only this device is signed in' });
  return (
    <Button variant="secondary" pending={pending} onClick={() => run()}>
      End all other sign-ins
    </Button>
  );
}
