'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { api } from '#lib/api/client.ts';

export function TurnOffUserTwoStep({ userId, name }: { userId: string; name: string }): ReactNode {
  return (
    <ConfirmDialog
      danger
      title={`Turn off two-step sign-in for ${name}?`}
      description="This is for someone who has lost both their phone and their recovery codes. Whoever asks may have broken into their email, so first phone a number that you already hold."
      trigger={<Button variant="secondary">Turn off two-step sign-in</Button>}
      confirmLabel="Turn it off"
      onConfirm={() => api.turnOffUserTwoStep({ userId })}
    />
  );
}
