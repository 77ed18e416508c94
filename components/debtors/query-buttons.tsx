'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

export function QueryDialog({ orderId }: { orderId: string }): ReactNode {
  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm">
          Mark as queried
        </Button>
      }
      title="Mark this invoice as queried?"
      description="It is still owed. Until you end the query it is in no reminder, and does not put the client on stop."
      confirmLabel="Mark as queried"
      onConfirm={(data) => api.queryInvoice({ orderId, note: readOptionalText(data, 'note') })}
    >
      <TextField name="note" label="What is in question" hint="Only your team sees this." maxLength={200} optional />
    </ConfirmDialog>
  );
}

export function EndQueryButton({ orderId }: { orderId: string }): ReactNode {
  const end = useAction(() => api.clearInvoiceQuery({ orderId }), { success: 'The query has ended' });
  return (
    <Button variant="secondary" size="sm" pending={end.pending} onClick={() => end.run()}>
      End the query
    </Button>
  );
}
