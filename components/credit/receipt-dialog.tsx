'use client';

import { useState, type ReactNode } from 'react';
import { Button, type ButtonLook } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Money } from '#components/ui/money.tsx';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField, RadioField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { formatDate, formatMoney, parsePounds } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { inPounds, PaymentFields, readPayment, withAmount } from './payment-fields.tsx';

interface OpenInvoice {
  orderId: string;
  name: string;
  dueDate: string;
  openMinor: number;
}

interface ReceiptDialogProps extends ButtonLook {
  client: { id: string; name: string };
  /** Oldest first. */
  invoices: OpenInvoice[];
  /** On an order's page, the money can go only against that order. */
  onlyThese?: boolean;
  today: string;
}

type Against = 'oldest' | 'chosen' | 'credit';

const owedOn = (invoices: OpenInvoice[]): number => sumOf(invoices, (invoice) => invoice.openMinor);

function outcomeOf(amountMinor: number, owedMinor: number): string {
  if (amountMinor === 0) return '';
  if (amountMinor > owedMinor)
    return `${formatMoney(amountMinor - owedMinor)} is kept as credit, for their next invoice.`;
  return amountMinor < owedMinor ? `${formatMoney(owedMinor - amountMinor)} is left to pay.` : 'That pays it in full.';
}

export function ReceiptDialog({ client, invoices, onlyThese, today, ...look }: ReceiptDialogProps): ReactNode {
  // It lasts until the dialog is opened again, so trying again after a lost reply cannot record the money twice.
  const [idempotencyKey, setKey] = useState('');
  const [typed, setTyped] = useState<string | null>(null);
  const [against, setAgainst] = useState<Against>('oldest');
  const [ticked, setTicked] = useState<string[]>([]);

  const chosen = invoices.filter(({ orderId }) => ticked.includes(orderId));
  const paid = { oldest: invoices, chosen, credit: [] }[against];
  const pounds = typed ?? inPounds(owedOn(paid));

  function start(): void {
    setKey(newIdempotencyKey());
    setTyped(null);
    setAgainst('oldest');
    setTicked([]);
  }

  async function record(data: FormData): Promise<void> {
    const orderIds = against === 'oldest' && !onlyThese ? undefined : paid.map(({ orderId }) => orderId);
    const { receipt } = await api.recordReceipt({
      ...readPayment(data),
      clientId: client.id,
      orderIds,
      idempotencyKey,
    });
    const credit = receipt.unallocatedMinor > 0 ? `, with ${formatMoney(receipt.unallocatedMinor)} kept as credit` : '';
    toast.success(`${formatMoney(receipt.amountMinor)} recorded${credit}`);
  }

  const option = (value: Against, label: string): ReactNode => (
    <RadioField name="against" label={label} checked={against === value} onChange={() => setAgainst(value)} />
  );

  return (
    <ConfirmDialog
      trigger={<Button {...look}>Record a receipt</Button>}
      onOpenChange={(open) => open && start()}
      size="md"
      title={`Money from ${client.name}`}
      description={onlyThese ? `For ${invoices.map(({ name }) => name).join(', ')}.` : undefined}
      confirmLabel={withAmount('Record', pounds)}
      confirmDisabled={against === 'chosen' && chosen.length === 0}
      onConfirm={record}
    >
      <PaymentFields pounds={pounds} onPounds={setTyped} today={today} />
      {!onlyThese && invoices.length > 0 && (
        <fieldset className="space-y-3">
          <legend className="mb-3 text-sm font-medium">Put it against</legend>
          {option('oldest', 'The oldest invoices first')}
          {option('chosen', 'Invoices that I choose')}
          {against === 'chosen' && (
            <ul className="ml-7 max-h-56 divide-y overflow-y-auto rounded-lg border">
              {invoices.map(({ orderId, name, dueDate, openMinor }) => (
                <li key={orderId} className="flex items-center justify-between gap-3 px-3 py-2 text-sm">
                  <CheckboxField
                    className="grow"
                    label={
                      <>
                        {name} <span className="whitespace-nowrap text-muted">due {formatDate(dueDate, 'UTC')}</span>
                      </>
                    }
                    checked={ticked.includes(orderId)}
                    onChange={({ target }) =>
                      setTicked(target.checked ? [...ticked, orderId] : ticked.filter((id) => id !== orderId))
                    }
                  />
                  <Money minor={openMinor} />
                </li>
              ))}
            </ul>
          )}
          {option('credit', 'Nothing yet: keep it as credit')}
        </fieldset>
      )}
      <p role="status" className="min-h-5 text-sm text-muted">
        {outcomeOf(parsePounds(pounds) ?? 0, owedOn(paid))}
      </p>
    </ConfirmDialog>
  );
}
