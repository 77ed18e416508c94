import type { ReactNode } from 'react';
import { MoneyField, SelectField, TextField } from '#components/ui/field.tsx';
import { readMoney, readOptionalText, readText } from '#components/ui/form-data.ts';
import { formatMoney, parsePounds } from '#lib/core/format.ts';
import { METHOD_NAMES } from '#lib/receivables/vocabulary.ts';

const METHODS = ['bank_transfer', 'cash', 'cheque', 'other'] as const;

export const inPounds = (minor: number): string => (minor > 0 ? (minor / 100).toFixed(2) : '');

/** Gives a button's label, with the amount once one has been typed. */
export function withAmount(label: string, pounds: string): string {
  const minor = parsePounds(pounds);
  return minor ? `${label} ${formatMoney(minor)}` : label;
}

export function readPayment(data: FormData): {
  amountMinor: number;
  method: (typeof METHODS)[number];
  date: string;
  reference: string | null;
} {
  return {
    amountMinor: readMoney(data, 'amountMinor'),
    method: METHODS.find((method) => method === data.get('method')) ?? 'other',
    date: readText(data, 'date'),
    reference: readOptionalText(data, 'reference'),
  };
}

interface PaymentFieldsProps {
  pounds: string;
  onPounds: (pounds: string) => void;
  today: string;
}

/** What a receipt and a repayment both say of the money. */
export function PaymentFields({ pounds, onPounds, today }: PaymentFieldsProps): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-4">
      <MoneyField
        name="amountMinor"
        label="Amount"
        value={pounds}
        onChange={({ target }) => onPounds(target.value)}
        onFocus={({ target }) => target.select()}
        maxLength={14}
        required
      />
      <SelectField
        name="method"
        label="Paid by"
        options={METHODS.map((value) => ({ value, label: METHOD_NAMES[value] }))}
      />
      <TextField name="date" label="Date" type="date" defaultValue={today} max={today} required />
      <TextField name="reference" label="Reference" optional maxLength={140} />
    </div>
  );
}
