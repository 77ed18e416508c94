'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { api } from '#lib/api/client.ts';

export function RemoveCard({ cardId, name }: { cardId: string; name: string }): ReactNode {
  return (
    <ConfirmDialog
      danger
      trigger={
        <Button variant="secondary" aria-label={`Remove ${name}`}>
          Remove
        </Button>
      }
      title={`Remove ${name}?`}
      description="Orders that you have placed with it go ahead, and any refund still goes to it."
      confirmLabel="Remove card"
      cancelLabel="Keep it"
      onConfirm={() => api.removeOwnCard({ cardId })}
    />
  );
}
