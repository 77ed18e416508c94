'use client';

import type { ReactNode } from 'react';
import { ColourField } from '#components/ui/colour-field.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import type { SettingsProps } from './load-settings.ts';
import { SettingsForm } from './settings-form.tsx';

function texts(...names: string[]): (data: FormData) => Record<string, string> {
  return (data) => Object.fromEntries(names.map((name) => [name, readText(data, name)]));
}

export function ProfileForm(props: SettingsProps): ReactNode {
  const { name, description, colour, website, contactEmail, phone } = props.settings;
  return (
    <SettingsForm
      {...props}
      title="Profile"
      description="How clients see your brewery, and how they reach you."
      read={texts('name', 'description', 'colour', 'website', 'contactEmail', 'phone')}
    >
      <TextField name="name" label="Brewery name" defaultValue={name} maxLength={120} required />
      <TextField name="website" label="Website" optional inputMode="url" defaultValue={website ?? ''} />
      <TextAreaField
        name="description"
        label="About the brewery"
        optional
        maxLength={2000}
        defaultValue={description ?? ''}
        className="col-span-full"
      />
      <TextField
        name="contactEmail"
        label="Contact email"
        hint="Clients’ replies go here. Without it, they are given the owner’s."
        optional
        type="email"
        defaultValue={contactEmail ?? ''}
      />
      <TextField name="phone" label="Phone" optional type="tel" maxLength={40} defaultValue={phone ?? ''} />
      <ColourField name="colour" label="Brewery colour" defaultValue={colour} />
    </SettingsForm>
  );
}

export function AddressForm(props: SettingsProps): ReactNode {
  const { addressLine1, addressLine2, city, postcode } = props.settings;
  return (
    <SettingsForm
      {...props}
      title="Address"
      description="Where you trade from."
      read={texts('addressLine1', 'addressLine2', 'city', 'postcode')}
    >
      <TextField
        name="addressLine1"
        label="Address line 1"
        autoComplete="address-line1"
        defaultValue={addressLine1 ?? ''}
      />
      <TextField
        name="addressLine2"
        label="Address line 2"
        optional
        autoComplete="address-line2"
        defaultValue={addressLine2 ?? ''}
      />
      <TextField name="city" label="Town or city" autoComplete="address-level2" defaultValue={city ?? ''} />
      <TextField name="postcode" label="Postcode" autoComplete="postal-code" defaultValue={postcode ?? ''} />
    </SettingsForm>
  );
}
