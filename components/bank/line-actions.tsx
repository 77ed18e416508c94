'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { BankLineView } from '#lib/bank/schemas.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { describeLine } from './describe.ts';
import { SettleDialog } from './settle-dialog.tsx';

type Props = { line: BankLineView };

function SetAside({ line }: Props): ReactNode {
  async function setAside(data: FormData): Promise<void> {
    const reply = await api.setBankLineAside({ bankLineId: line.id, always: readCheckbox(data, 'always') });
    toast.success(`Set aside ${plural(reply.setAside, 'payment')}`);
  }
  return (
    <ConfirmDialog
      title="Set this payment aside?"
      description={`${describeLine(line)}. This is for money that is not from a client, or that you have already booked. You can put it back.`}
      confirmLabel="Set aside"
      onConfirm={setAside}
      trigger={
        <Button variant="ghost" size="sm" aria-label={`Set aside ${describeLine(line)}`}>
          Set aside
        </Button>
      }
    >
      {line.payerName && (
        <CheckboxField
          name="always"
          label={`Always set aside money from ${line.payerName}`}
          hint="Now and in later statements, unless it names an invoice."
        />
      )}
    </ConfirmDialog>
  );
}

function PutBack({ line }: Props): ReactNode {
  const { run, pending } = useAction(() => api.putBankLineBack({ bankLineId: line.id }), { success: 'Put back' });
  return (
    <Button
      variant="secondary"
      size="sm"
      aria-label={`Put back ${describeLine(line)}`}
      pending={pending}
      onClick={() => run()}
    >
      Put back
    </Button>
  );
}

function Undo({ line, receipt }: Props & { receipt: NonNullable<BankLineView['receipt']> }): ReactNode {
  return (
    <ConfirmDialog
      danger
      title="Reverse this receipt?"
      description={`${describeLine(line)}. It comes off the account of ${receipt.clientName}, and the payment waits here again.`}
      confirmLabel={`Reverse ${formatMoney(line.amountMinor)}`}
      onConfirm={() =>
        api.reverseAccountEntry({
          clientId: receipt.clientId,
          entryId: receipt.id,
          reason: 'Bank payment confirmed by mistake',
        })
      }
      trigger={
        <Button variant="secondary" size="sm" aria-label={`Undo ${describeLine(line)}`}>
          Undo
        </Button>
      }
    />
  );
}

export function LineActions({ teamId, line }: Props & { teamId: string }): ReactNode {
  if (line.status === 'set_aside') return <PutBack line={line} />;
  if (line.status === 'confirmed') return line.receipt && <Undo line={line} receipt={line.receipt} />;
  return (
    <div className="flex gap-1.5 md:justify-end">
      <SettleDialog teamId={teamId} line={line} />
      <SetAside line={line} />
    </div>
  );
}
