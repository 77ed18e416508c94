'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

export function LeaveOutButton({ clientId, isLeftOut }: { clientId: string; isLeftOut: boolean }): ReactNode {
  const { run, pending } = useAction(() => api.setClientListStatus({ clientId, isLeftOut: !isLeftOut }));
  return (
    <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
      {isLeftOut ? 'Put them back' : 'Leave them out'}
    </Button>
  );
}
