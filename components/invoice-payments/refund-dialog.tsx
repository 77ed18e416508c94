'use client';

import { useState, type ReactNode } from 'react';
import { inPounds, withAmount } from '#components/credit/payment-fields.tsx';
import { useRefund } from '#components/payment/use-refund.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { readMoney, readOptionalText } from '#components/ui/form-data.ts';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import { formatMoney, parsePounds } from '#lib/core/format.ts';
import type { InvoicePaymentView } from '#lib/invoice-payments/present.ts';

/** `creditMinor` is the client's unused credit, which is usually what a refund is for. */
export function RefundCardPaymentDialog({
  payment,
  creditMinor,
}: {
  payment: InvoicePaymentView;
  creditMinor: number;
}): ReactNode {
  const { id: invoicePaymentId, clientName, refundableMinor } = payment;
  const [pounds, setPounds] = useState('');
  const refund = useRefund((request: { amountMinor: number; reason: string | null }, idempotencyKey) =>
    api.refundInvoicePayment({ ...request, invoicePaymentId, idempotencyKey }),
  );
  const owedAgainMinor = (parsePounds(pounds) ?? 0) - creditMinor;
  return (
    <ConfirmDialog
      danger
      trigger={<Button variant="secondary">Refund</Button>}
      onOpenChange={(open) => open && setPounds(inPounds(Math.min(refundableMinor, creditMinor || Infinity)))}
      title={`Refund ${clientName}`}
      description="The money goes back to their card, and you get the matching part of the fee back."
      confirmLabel={withAmount('Refund', pounds)}
      onConfirm={(data) =>
        refund(payment, { amountMinor: readMoney(data, 'amountMinor'), reason: readOptionalText(data, 'reason') })
      }
    >
      <MoneyField
        name="amountMinor"
        label="Amount"
        hint={`Up to ${formatMoney(refundableMinor)}.${creditMinor > 0 ? ` They have ${formatMoney(creditMinor)} of credit.` : ''}`}
        value={pounds}
        onChange={({ target }) => setPounds(target.value)}
        maxLength={14}
        required
      />
      <TextField name="reason" label="Reason" hint="They are told this." optional maxLength={500} />
      {owedAgainMinor > 0 && (
        <Notice tone="warning">
          They will owe {formatMoney(owedAgainMinor)} again. If they should not, issue a credit note on the order too.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
