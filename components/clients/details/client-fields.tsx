import type { ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import type { Client } from '#lib/clients/schemas.ts';

export const FIELD_GRID = 'grid grid-cols-1 gap-4 sm:grid-cols-2';

type Details = { name: string } & Record<'accountCode' | 'contactName' | 'email' | 'phone', string | null>;

export function detailsOf({ name, accountCode, contactName, email, phone }: Client): Details {
  return { name, accountCode, contactName: contactName || null, email: email || null, phone };
}

export function readDetails(data: FormData): Details {
  return {
    name: readText(data, 'name'),
    accountCode: readOptionalText(data, 'accountCode'),
    contactName: readOptionalText(data, 'contactName'),
    email: readOptionalText(data, 'email'),
    phone: readOptionalText(data, 'phone'),
  };
}

export function ClientFields({ client }: { client?: Partial<Details> }): ReactNode {
  const field = (name: keyof Details): object => ({ name, defaultValue: client?.[name] ?? '', autoComplete: 'off' });
  return (
    <div className={FIELD_GRID}>
      <TextField label="Business name" maxLength={160} required className="sm:col-span-2" {...field('name')} />
      <TextField label="Contact" maxLength={120} optional {...field('contactName')} />
      <TextField label="Phone" type="tel" maxLength={40} optional {...field('phone')} />
      <TextField label="Email" hint="For their orders and invoices" type="email" optional {...field('email')} />
      <TextField label="Account code" hint="As in your accounts" maxLength={40} optional {...field('accountCode')} />
    </div>
  );
}
