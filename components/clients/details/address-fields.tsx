import type { ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import type { Address } from '#lib/orders/schemas.ts';

export function readAddress(data: FormData, name: string): Address {
  return {
    line1: readText(data, `${name}.line1`),
    line2: readOptionalText(data, `${name}.line2`),
    city: readText(data, `${name}.city`),
    postcode: readText(data, `${name}.postcode`),
  };
}

export function readOptionalAddress(data: FormData, name: string): Address | null {
  const address = readAddress(data, name);
  return Object.values(address).some(Boolean) ? address : null;
}

interface AddressFieldsProps {
  name: string;
  address?: Address | null;
  required?: boolean;
}

/** These go in a grid of two columns. Autofill is off, because the address is not that of whoever is typing. */
export function AddressFields({ name, address, required }: AddressFieldsProps): ReactNode {
  const field = (part: keyof Address): object => ({
    name: `${name}.${part}`,
    defaultValue: address?.[part] ?? '',
    autoComplete: 'off',
  });
  return (
    <>
      <TextField label="Address line 1" maxLength={120} required={required} {...field('line1')} />
      <TextField label="Address line 2" maxLength={120} optional={required} {...field('line2')} />
      <TextField label="Town or city" maxLength={80} required={required} {...field('city')} />
      <TextField
        label="Postcode"
        maxLength={16}
        autoCapitalize="characters"
        required={required}
        {...field('postcode')}
      />
    </>
  );
}
