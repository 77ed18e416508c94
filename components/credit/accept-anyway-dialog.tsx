'use client';

import type { ReactNode } from 'react';
import { accept } from '#components/orders/actions/accept.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';

export function AcceptAnywayDialog({ orderId, why }: { orderId: string; why: string }): ReactNode {
  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm">
          Accept anyway
        </Button>
      }
      title="Override the credit check?"
      description={`${why} The override is recorded in your name.`}
      confirmLabel="Override and accept"
      danger
      onConfirm={() => accept({ orderId, overrideCredit: true })}
    />
  );
}
