'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Totals } from '#components/ui/totals.tsx';
import { api, ApiError } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { PayersPayment } from '#lib/invoice-payments/pay-invoices.ts';
import type { PayLinkView } from '#lib/invoice-payments/view-link.ts';
import { InvoiceRow, isPayable } from './invoice-row.tsx';

export interface Started {
  payment: PayersPayment;
  clientSecret?: string;
}

interface ChooseInvoicesProps {
  link: PayLinkView;
  payToken: string;
  onStarted: (started: Started) => void;
  /** What is owed is no longer what the page shows. */
  onChanged: () => void;
}

export function ChooseInvoices({ link, payToken, onStarted, onChanged }: ChooseInvoicesProps): ReactNode {
  const { invoices, smallestPaymentMinor } = link;
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const payable = invoices.filter(isPayable);
  const chosen = payable.filter(({ orderId }) => !leftOut.includes(orderId));
  const owedMinor = sumOf(chosen, (invoice) => invoice.outstandingMinor);
  const creditMinor = Math.min(link.creditMinor, owedMinor);
  const totalMinor = owedMinor - creditMinor;
  const whyNothing = chosen.length > 0 ? 'Your credit covers this' : 'Choose an invoice';
  const isTooSmall = totalMinor < smallestPaymentMinor;

  async function start(data: FormData): Promise<void> {
    const request = { orderIds: chosen.map(({ orderId }) => orderId), email: readOptionalText(data, 'email') };
    try {
      onStarted(await api.startInvoicePayment({ ...request, payToken, expectedTotalMinor: totalMinor }));
    } catch (error) {
      if (error instanceof ApiError && error.status === 409) onChanged();
      throw error;
    }
  }

  return (
    <Card flush>
      {payable.length > 1 && (
        <div className="flex items-center justify-between border-b py-1.5 pr-2 pl-5">
          <h2 className="text-sm font-medium">Choose what to pay</h2>
          <Button
            variant="ghost"
            size="sm"
            onClick={() => setLeftOut(chosen.length > 0 ? payable.map((one) => one.orderId) : [])}
          >
            {chosen.length > 0 ? 'Clear' : 'Choose all'}
          </Button>
        </div>
      )}
      <ul aria-label="Invoices" className="divide-y border-b">
        {invoices.map((invoice) => (
          <InvoiceRow
            key={invoice.orderId}
            invoice={invoice}
            payToken={payToken}
            isChosen={chosen.includes(invoice)}
            onChoose={(isChosen) =>
              setLeftOut(isChosen ? leftOut.filter((id) => id !== invoice.orderId) : [...leftOut, invoice.orderId])
            }
          />
        ))}
      </ul>
      <div className="p-5">
        {payable.length === 0 ? (
          <Notice tone="success" role="status" title="Nothing is left to pay">
            Thank you.
          </Notice>
        ) : (
          <Form onSubmit={start}>
            {creditMinor > 0 && (
              <Totals
                rows={[
                  { label: 'Credit on your account', amount: -creditMinor },
                  { label: 'To pay', amount: totalMinor, strong: true },
                ]}
              />
            )}
            <TextField
              name="email"
              type="email"
              label="Email for your receipt"
              hint="It also goes to the address that the brewery has for this account."
              autoComplete="email"
              maxLength={254}
              optional
            />
            {isTooSmall && totalMinor > 0 && (
              <Notice tone="warning" role="status">
                The smallest card payment is {formatMoney(smallestPaymentMinor)}.{' '}
                {chosen.length < payable.length ? 'Add another invoice, or pay' : 'Please pay'} as the invoice says.
              </Notice>
            )}
            <SubmitButton size="lg" className="w-full" disabled={isTooSmall}>
              {totalMinor > 0 ? `Continue to pay ${formatMoney(totalMinor)}` : whyNothing}
            </SubmitButton>
          </Form>
        )}
      </div>
    </Card>
  );
}
