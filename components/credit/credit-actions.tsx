'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { inPounds, PaymentFields, readPayment, withAmount } from './payment-fields.tsx';
import { readTerms, TermsFields, type TermsAndLimit } from './terms-fields.tsx';

const SMALL = { variant: 'secondary', size: 'sm' } as const;

/** A client with no terms is offered the brewery's usual ones. */
export function TermsDialog({ client, usual }: { client: Client; usual: TermsAndLimit }): ReactNode {
  const offered = {
    terms: usual.terms ?? { kind: 'days', days: 30 },
    creditLimitMinor: client.creditLimitMinor ?? usual.creditLimitMinor,
  } as const;
  const { terms, creditLimitMinor } = client.terms ? client : offered;

  async function save(data: FormData): Promise<void> {
    await api.updateClient({ clientId: client.id, ...readTerms(data) });
    toast.success('Terms saved');
  }

  return (
    <ConfirmDialog
      trigger={<Button {...SMALL}>{client.terms ? 'Change terms' : 'Give credit'}</Button>}
      title={`Credit for ${client.name}`}
      description="Invoices that they already have keep their due dates."
      confirmLabel="Save terms"
      onConfirm={save}
    >
      <TermsFields terms={terms} creditLimitMinor={creditLimitMinor} />
    </ConfirmDialog>
  );
}

export function StopButton({ client: { id: clientId, name, stop } }: { client: Client }): ReactNode {
  const lift = useAction(async () => {
    const { client } = await api.liftClientStop({ clientId });
    if (client.stop) toast.info(`${name} is still on stop, because an invoice is overdue`);
    else toast.success(`${name} is off stop`);
  });

  async function put(data: FormData): Promise<void> {
    await api.stopClient({ clientId, reason: readOptionalText(data, 'reason') });
    toast.success(`${name} is on stop`);
  }

  if (stop === 'by_hand') {
    return (
      <Button {...SMALL} pending={lift.pending} onClick={() => lift.run()}>
        Take off stop
      </Button>
    );
  }
  return (
    <ConfirmDialog
      trigger={<Button {...SMALL}>{stop ? 'Keep on stop' : 'Put on stop'}</Button>}
      title={`${stop ? 'Keep' : 'Put'} ${name} on stop?`}
      description="Until you take them off, a new order on account needs an override, even if they owe nothing. They can still pay by card, and are not told."
      confirmLabel={stop ? 'Keep on stop' : 'Put on stop'}
      danger
      onConfirm={put}
    >
      <TextField name="reason" label="Reason" hint="Only your staff see this." optional maxLength={200} />
    </ConfirmDialog>
  );
}

export function UseCreditButton({ clientId }: { clientId: string }): ReactNode {
  const { run, pending } = useAction(async () => {
    const { allocatedMinor } = await api.allocateCredit({ clientId });
    toast.success(`${formatMoney(allocatedMinor)} put against their oldest invoices`);
  });
  return (
    <Button {...SMALL} pending={pending} onClick={() => run()}>
      Put against invoices
    </Button>
  );
}

export function RepayDialog({ client, today }: { client: Client; today: string }): ReactNode {
  const [idempotencyKey, setKey] = useState('');
  const [pounds, setPounds] = useState('');

  function start(): void {
    setKey(newIdempotencyKey());
    setPounds(inPounds(client.unallocatedMinor));
  }

  async function repay(data: FormData): Promise<void> {
    const { entry } = await api.repayCredit({ ...readPayment(data), clientId: client.id, idempotencyKey });
    toast.success(`Repayment of ${formatMoney(entry.amountMinor)} recorded`);
  }

  return (
    <ConfirmDialog
      trigger={<Button {...SMALL}>Repay</Button>}
      onOpenChange={(open) => open && start()}
      size="md"
      title={`Repay ${client.name}`}
      description="This only records it. Send the money yourself."
      confirmLabel={`${withAmount('Record', pounds)} as repaid`}
      onConfirm={repay}
    >
      <PaymentFields pounds={pounds} onPounds={setPounds} today={today} />
    </ConfirmDialog>
  );
}
