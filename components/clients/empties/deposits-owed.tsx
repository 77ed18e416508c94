'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { describeEmpties, type Empties } from '#lib/clients/empties/vocabulary.ts';
import { announceReturn } from './announce-return.ts';
import { refundLabel, type RefundAmounts } from './describe.ts';

interface DepositsOwedProps {
  clientId: string;
  owed: Empties & RefundAmounts;
  canRefund: boolean;
}

export function DepositsOwed({ clientId, owed, canRefund }: DepositsOwedProps): ReactNode {
  const { run, pending } = useAction(async () => {
    const request = { clientId, expectedMinor: owed.amountMinor, idempotencyKey: newIdempotencyKey() };
    announceReturn(await api.refundOwedDeposits(request), owed);
  });
  return (
    <Notice
      tone="warning"
      action={
        canRefund && (
          <Button variant="secondary" size="sm" pending={pending} onClick={() => run()}>
            {refundLabel(owed)}
          </Button>
        )
      }
    >
      You still hold the deposit on {describeEmpties(owed)} that came back, because a refund failed or a payment was
      disputed.
    </Notice>
  );
}
