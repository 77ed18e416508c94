'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { Holding } from '#lib/clients/empties/schemas.ts';
import { describeEmpties, hasAny, KINDS, MAX_COUNTED, MAX_REASON } from '#lib/clients/empties/vocabulary.ts';
import { EmptiesFields } from './empties-fields.tsx';

export function CountEmpties({ holding, trigger }: { holding: Holding; trigger: ReactElement }): ReactNode {
  const { clientId, clientName, kegs, casks, toConfirm } = holding;
  const [counted, setCounted] = useState({ kegs, casks });

  async function save(data: FormData): Promise<void> {
    const outSince = readOptionalText(data, 'outSince') ?? undefined;
    const { held } = await api.countEmpties({ clientId, ...counted, reason: readText(data, 'reason'), outSince });
    toast.success(`${clientName} now holds ${describeEmpties(held)}.`);
  }

  return (
    <ConfirmDialog
      title="Set the count"
      description={`How many of yours does ${clientName} have, full or empty? Include any on their way there. No deposit is charged or refunded.`}
      trigger={trigger}
      onOpenChange={(open) => open && setCounted({ kegs, casks })}
      confirmLabel="Save count"
      onConfirm={save}
    >
      {hasAny(toConfirm) && (
        <Notice>
          Leave out the {describeEmpties(toConfirm)} that a driver has collected and you have yet to confirm.
        </Notice>
      )}
      <EmptiesFields
        verb="held"
        value={counted}
        onChange={setCounted}
        max={MAX_COUNTED}
        hint={(kind) => `${holding[kind]} at present`}
      />
      <TextField
        name="reason"
        label="Reason"
        hint="Such as “Opening count” or “One keg lost”"
        maxLength={MAX_REASON}
        required
      />
      {KINDS.some((kind) => counted[kind] > holding[kind]) && (
        <TextField name="outSince" type="date" label="Out since" hint="For those that you are adding" optional />
      )}
    </ConfirmDialog>
  );
}
