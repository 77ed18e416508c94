'use client';

import { Beer, Store } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AgreementNote } from '#components/legal/agreement-note.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import type { LegalVersion } from '#lib/legal/documents.ts';
import { leaveFor } from './leave-for.ts';
import { NewPasswordField } from './new-password-field.tsx';
import { openBrewery } from './open-brewery.ts';
import { useRegistration } from './use-registration.ts';

const TRADES = [
  { trade: 'buyer', icon: Store, label: 'I buy beer', hint: 'For a pub, bar or shop' },
  { trade: 'brewer', icon: Beer, label: 'I brew beer', hint: 'And want to sell it' },
] as const;

type Trade = (typeof TRADES)[number]['trade'];

function TradeChoice({ value, onChange }: { value: Trade; onChange: (trade: Trade) => void }): ReactNode {
  return (
    <fieldset className="grid grid-cols-2 gap-3">
      <legend className="sr-only">Do you buy or brew?</legend>
      {TRADES.map(({ trade, icon: Icon, label, hint }) => (
        <label
          key={trade}
          className="relative cursor-pointer rounded-xl border border-line-strong p-3 text-sm has-checked:border-accent-ink has-checked:bg-accent-soft"
        >
          <input
            type="radio"
            name="trade"
            checked={trade === value}
            onChange={() => onChange(trade)}
            className="absolute top-3 right-3 size-4"
          />
          <Icon aria-hidden className="mb-2 size-5 text-accent-ink" />
          <span className="block font-medium">{label}</span> <span className="text-xs text-muted">{hint}</span>
        </label>
      ))}
    </fieldset>
  );
}

interface RegisterFormProps {
  next?: string;
  brewer: boolean;
  legal: LegalVersion[];
}

export function RegisterForm({ next, brewer, legal }: RegisterFormProps): ReactNode {
  const [trade, setTrade] = useState<Trade>(brewer ? 'brewer' : 'buyer');
  const register = useRegistration(legal);

  async function submit(data: FormData): Promise<void> {
    const breweryName = readText(data, 'breweryName');
    if (trade === 'brewer' && !breweryName) throw new FieldError('breweryName', 'Enter your brewery’s name.');
    await register(data);
    await (trade === 'brewer' ? openBrewery(breweryName, next) : leaveFor(next ?? '/shop'));
  }

  return (
    <Form onSubmit={submit}>
      <TradeChoice value={trade} onChange={setTrade} />
      {trade === 'brewer' && (
        <TextField name="breweryName" label="Brewery name" autoComplete="organization" maxLength={120} required />
      )}
      <TextField name="name" label="Your name" autoComplete="name" maxLength={120} required />
      <TextField name="email" label="Email" type="email" autoComplete="username" required />
      <NewPasswordField label="Password" />
      <AgreementNote action="creating an account" legal={legal} />
      <SubmitButton size="lg" className="mt-2">
        Create account
      </SubmitButton>
    </Form>
  );
}
