'use client';

import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { readMoney, readOptionalText } from '#components/ui/form-data.ts';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { LedgerLine } from '#lib/clients/account/read-account.ts';
import { formatMoney } from '#lib/core/format.ts';
import { ENTRY_NAMES } from '#lib/receivables/vocabulary.ts';
import { inPounds, withAmount } from './payment-fields.tsx';

export function WriteOffMenu({
  entry: { clientId, reference, openMinor },
  orderId,
}: {
  entry: LedgerLine;
  orderId: string;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [idempotencyKey, setKey] = useState('');
  const [pounds, setPounds] = useState('');

  function start(): void {
    setKey(newIdempotencyKey());
    setPounds(inPounds(openMinor));
    setOpen(true);
  }

  async function writeOff(data: FormData): Promise<void> {
    const request = { amountMinor: readMoney(data, 'amountMinor'), reason: readOptionalText(data, 'reason') };
    const { entry } = await api.writeOffDebt({ ...request, clientId, orderId, idempotencyKey });
    toast.success(`${formatMoney(-entry.amountMinor)} written off`);
  }

  return (
    <>
      <Menu label={`Actions for ${reference}`}>
        <MenuItem danger onClick={start}>
          Write off
        </MenuItem>
      </Menu>
      <ConfirmDialog
        open={isOpen}
        onOpenChange={setOpen}
        title={`Write off ${reference}?`}
        description="This is for money that will never be paid. The sale and its VAT stand, and the client is not told. If the invoice was wrong, issue a credit note from its order instead."
        confirmLabel={withAmount('Write off', pounds)}
        danger
        onConfirm={writeOff}
      >
        <MoneyField
          name="amountMinor"
          label="Amount"
          hint={`${formatMoney(openMinor)} is owed.`}
          value={pounds}
          onChange={({ target }) => setPounds(target.value)}
          maxLength={14}
          required
        />
        <TextField name="reason" label="Reason" optional maxLength={200} />
      </ConfirmDialog>
    </>
  );
}

export function ReverseMenu({ entry }: { entry: LedgerLine }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const amount = formatMoney(Math.abs(entry.amountMinor));
  const name = `${ENTRY_NAMES[entry.kind].toLowerCase()} of ${amount}`;

  async function reverse(data: FormData): Promise<void> {
    await api.reverseAccountEntry({
      clientId: entry.clientId,
      entryId: entry.id,
      reason: readOptionalText(data, 'reason'),
    });
    toast.success(`The ${name} is reversed`);
  }

  return (
    <>
      <Menu label={`Actions for the ${name}`}>
        <MenuItem danger onClick={() => setOpen(true)}>
          Reverse
        </MenuItem>
      </Menu>
      <ConfirmDialog
        open={isOpen}
        onOpenChange={setOpen}
        title={`Reverse this ${name}?`}
        description={`It stays on the ledger, and an opposite entry is added today. ${entry.amountMinor < 0 ? 'Any invoice that it settled is owed again.' : 'The client has that credit again.'}`}
        confirmLabel={`Reverse ${amount}`}
        danger
        onConfirm={reverse}
      >
        <TextField name="reason" label="Reason" optional maxLength={200} />
      </ConfirmDialog>
    </>
  );
}
