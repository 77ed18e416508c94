'use client';

import { useState, type ReactNode } from 'react';
import { Money } from '#components/ui/money.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import type { AccountEntryView } from '#lib/clients/account/schemas.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';

/** Gives an invoice for the exact amount, or else the oldest that the money reaches. */
function likeliest(invoices: AccountEntryView[], amountMinor: number): string[] {
  const exact = invoices.find(({ openMinor }) => openMinor === amountMinor);
  let paidMinor = 0;
  const oldest = invoices.filter(({ openMinor }) => (paidMinor += openMinor) - openMinor < amountMinor);
  return (exact ? [exact] : oldest).flatMap(({ orderId }) => orderId ?? []);
}

function outcomeOf(spareMinor: number): string {
  if (spareMinor === 0) return 'That pays them exactly.';
  return spareMinor > 0
    ? `${formatMoney(spareMinor)} will be kept as credit for their next invoice.`
    : `${formatMoney(-spareMinor)} of that will still be owed.`;
}

interface ChooseInvoicesProps {
  /** The oldest is first. */
  invoices: AccountEntryView[];
  amountMinor: number;
  defaultOrderIds: string[] | undefined;
}

/** The ticked invoices reach the form as `orderIds`. */
export function ChooseInvoices({ invoices, amountMinor, defaultOrderIds }: ChooseInvoicesProps): ReactNode {
  const [ticked, setTicked] = useState(() => defaultOrderIds ?? likeliest(invoices, amountMinor));
  const owedMinor = sumOf(invoices, ({ orderId, openMinor }) => (ticked.includes(orderId ?? '') ? openMinor : 0));
  return (
    <fieldset className="min-w-0 text-sm">
      <legend className="font-medium">
        {invoices.length > 0 ? 'Which invoices does it pay?' : 'They have no unpaid invoices'}
      </legend>
      <div className="-mx-1 mt-1 max-h-64 divide-y overflow-y-auto px-1">
        {invoices.map(({ id, orderId, reference, date, openMinor }) => (
          <div key={id} className="flex items-center justify-between gap-3 py-2.5">
            <CheckboxField
              name="orderIds"
              value={orderId ?? ''}
              label={
                <>
                  {reference} <span className="text-muted">· {formatDate(date, 'UTC')}</span>
                </>
              }
              checked={ticked.includes(orderId ?? '')}
              onChange={({ target: { checked, value } }) =>
                setTicked(checked ? [...ticked, value] : ticked.filter((one) => one !== value))
              }
            />
            <Money minor={openMinor} />
          </div>
        ))}
      </div>
      <p role="status" className="mt-1 text-muted">
        {outcomeOf(amountMinor - owedMinor)}
      </p>
    </fieldset>
  );
}
