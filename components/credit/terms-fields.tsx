'use client';

import { useState, type ReactNode } from 'react';
import { MoneyField, SelectField, TextField } from '#components/ui/field.tsx';
import { readNumber, readOptionalMoney, readText } from '#components/ui/form-data.ts';
import type { Terms } from '#lib/receivables/terms.ts';

export interface TermsAndLimit {
  terms: Terms | null;
  creditLimitMinor: number | null;
}

const KINDS = [
  { value: 'none', label: 'No credit' },
  { value: 'days', label: 'Days from the invoice' },
  { value: 'end_of_month', label: 'Days from the end of the month' },
];

export function readTerms(data: FormData): TermsAndLimit {
  const kind = readText(data, 'terms');
  if (kind !== 'days' && kind !== 'end_of_month') return { terms: null, creditLimitMinor: null };
  return {
    terms: { kind, days: readNumber(data, 'terms.days') },
    creditLimitMinor: readOptionalMoney(data, 'creditLimitMinor'),
  };
}

export function TermsFields({ terms, creditLimitMinor, hint }: TermsAndLimit & { hint?: string }): ReactNode {
  const [kind, setKind] = useState<string>(terms?.kind ?? 'none');
  return (
    <div className="grid grid-cols-2 gap-4">
      <SelectField
        name="terms"
        label="Terms"
        hint={hint}
        options={KINDS}
        value={kind}
        onChange={({ target }) => setKind(target.value)}
        className="col-span-2"
      />
      {kind !== 'none' && (
        <>
          <TextField
            name="terms.days"
            label="Days to pay"
            inputMode="numeric"
            defaultValue={terms?.days ?? 30}
            maxLength={3}
            required
          />
          <MoneyField
            name="creditLimitMinor"
            label="Credit limit"
            hint="With VAT. Empty for no limit."
            defaultMinor={creditLimitMinor}
            maxLength={14}
          />
        </>
      )}
    </div>
  );
}
