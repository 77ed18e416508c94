'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { errorMessage } from '#components/ui/form-error.ts';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Notice } from '#components/ui/notice.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { toast } from '#components/ui/toast.ts';
import { api, ApiError } from '#lib/api/client.ts';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import { formatMoney } from '#lib/core/format.ts';
import { refundProgress } from '#lib/orders/vocabulary.ts';

type Empties = Record<'kegs' | 'casks', number>;

interface Preview {
  of: Empties;
  amountMinor?: number;
  problem?: string;
}

const NONE: Empties = { kegs: 0, casks: 0 };
const KINDS = [
  ['kegs', 'Kegs'],
  ['casks', 'Casks'],
] as const;

/** Null until the server has priced exactly these empties. */
function usePreview(clientId: string, empties: Empties): Preview | null {
  const [preview, setPreview] = useState<Preview | null>(null);
  useEffect(() => {
    if (empties.kegs + empties.casks === 0) return;
    const controller = new AbortController();
    const { signal } = controller;
    api.previewEmpties({ clientId, ...empties }, { signal }).then(
      ({ amountMinor }) => setPreview({ of: empties, amountMinor }),
      (error: unknown) => signal.aborted || setPreview({ of: empties, problem: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [clientId, empties]);
  return preview?.of === empties ? preview : null;
}

export function RecordEmpties({ clientId, out }: { clientId: string; out: Empties }): ReactNode {
  const router = useRouter();
  const [empties, setEmpties] = useState(NONE);
  const { amountMinor, problem } = usePreview(clientId, empties) ?? {};
  // A key is kept until its outcome is known, so that trying again after a lost reply cannot refund twice.
  const idempotencyKey = useRef('');
  const wasRefused = useRef(false);

  async function record(): Promise<void> {
    const request = { clientId, ...empties, expectedMinor: amountMinor, idempotencyKey: idempotencyKey.current };
    const { refunds } = await api.returnEmpties(request).catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 409) {
        idempotencyKey.current = newIdempotencyKey();
        // A new amount is priced afresh. Otherwise some may have been refunded, so they must be counted again.
        setEmpties(error.code === 'total_changed' ? { ...empties } : NONE);
        wasRefused.current = true;
      }
      throw error;
    });
    toast[refunds.every(({ status }) => status === 'succeeded') ? 'success' : 'info'](refundProgress(refunds));
  }

  return (
    <ConfirmDialog
      title="Record empties"
      description="Each deposit goes back to the card that paid it, oldest first."
      trigger={<Button>Record empties</Button>}
      onOpenChange={(open) => {
        // Only on closing: a refresh that finds nothing out would take the dialog, and its message, away.
        if (!open && wasRefused.current) router.refresh();
        wasRefused.current = false;
        if (!open) return;
        setEmpties(NONE);
        idempotencyKey.current = newIdempotencyKey();
      }}
      confirmLabel={amountMinor ? `Refund ${formatMoney(amountMinor)}` : 'Refund'}
      confirmDisabled={!amountMinor}
      onConfirm={record}
    >
      {KINDS.filter(([kind]) => out[kind] > 0).map(([kind, label]) => (
        <div key={kind} className="flex items-center justify-between gap-4 text-sm">
          <p className="font-medium">
            {label} <span className="block font-normal text-muted">{out[kind]} out</span>
          </p>
          <QuantityStepper
            label={`${label} returned`}
            value={empties[kind]}
            min={0}
            max={Math.min(out[kind], MAX_EMPTIES)}
            onChange={(count) => setEmpties({ ...empties, [kind]: count })}
          />
        </div>
      ))}
      {problem && (
        <Notice tone="danger" role="alert">
          {problem}
        </Notice>
      )}
    </ConfirmDialog>
  );
}
