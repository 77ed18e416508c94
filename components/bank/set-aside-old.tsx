'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';

export function SetAsideOld({ teamId }: { teamId: string }): ReactNode {
  async function setAside(data: FormData): Promise<void> {
    const reply = await api.setOldBankLinesAside({ teamId, until: readText(data, 'until') });
    toast.success(`Set aside ${plural(reply.setAside, 'payment')}`);
  }
  return (
    <ConfirmDialog
      title="Set aside old payments"
      description="For money that came in before you invoiced here. Sure matches are left, and you can put any payment back."
      confirmLabel="Set aside"
      onConfirm={setAside}
      trigger={<Button variant="secondary">Set aside old ones</Button>}
    >
      <TextField name="until" label="Up to and including" type="date" min="1970-01-01" max="2999-12-31" required />
    </ConfirmDialog>
  );
}
