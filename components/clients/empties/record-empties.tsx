'use client';

import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Notice } from '#components/ui/notice.tsx';
import { api, ApiError } from '#lib/api/client.ts';
import type { Holding } from '#lib/clients/empties/schemas.ts';
import { describeEmpties, hasAny, NO_EMPTIES } from '#lib/clients/empties/vocabulary.ts';
import { announceReturn } from './announce-return.ts';
import { refundLabel } from './describe.ts';
import { EmptiesFields, PreviewNotices } from './empties-fields.tsx';
import { useReturnPreview } from './use-return-preview.ts';

export function RecordEmpties({ holding, trigger }: { holding: Holding; trigger: ReactElement }): ReactNode {
  const { clientId, clientName, toConfirm, depositBalanceMinor } = holding;
  const [empties, setEmpties] = useState(NO_EMPTIES);
  const { plan, problem } = useReturnPreview(clientId, empties);
  // A key lasts as long as the dialog is open, so that trying again after a lost reply cannot record twice.
  const idempotencyKey = useRef('');

  async function record(): Promise<void> {
    if (!plan) return;
    const request = { clientId, ...empties, beyondDeposits: true, expectedMinor: plan.amountMinor };
    const reply = await api
      .returnEmpties({ ...request, idempotencyKey: idempotencyKey.current })
      .catch((error: unknown) => {
        if (error instanceof ApiError && error.code === 'total_changed') setEmpties({ ...empties });
        throw error;
      });
    announceReturn(reply, plan);
  }

  return (
    <ConfirmDialog
      title="Record empties"
      description={`What has come back from ${clientName}?${depositBalanceMinor > 0 ? ' The oldest deposits are refunded first.' : ''}`}
      trigger={trigger}
      onOpenChange={(open) => {
        if (!open) return;
        setEmpties(NO_EMPTIES);
        idempotencyKey.current = newIdempotencyKey();
      }}
      confirmLabel={(plan && refundLabel(plan)) || (plan ? `Record ${describeEmpties(empties)}` : 'Record')}
      confirmDisabled={!plan}
      onConfirm={record}
    >
      {hasAny(toConfirm) && (
        <Notice tone="warning">
          A driver’s collection of {describeEmpties(toConfirm)} is waiting to be confirmed. Do not record it here too.
        </Notice>
      )}
      <EmptiesFields verb="returned" value={empties} onChange={setEmpties} hint={(kind) => `${holding[kind]} out`} />
      <PreviewNotices plan={plan} problem={problem} />
    </ConfirmDialog>
  );
}
