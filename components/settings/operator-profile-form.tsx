'use client';

import type { ReactNode } from 'react';
import { ColourField } from '#components/ui/colour-field.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import type { SettingsProps } from './load-settings.ts';
import { SettingsForm } from './settings-form.tsx';

/** The platform's own teams sell no beer, so they have no shop page or address to describe. */
export function OperatorProfileForm(props: SettingsProps): ReactNode {
  const { name, colour } = props.settings;
  return (
    <SettingsForm
      {...props}
      title="Profile"
      description="How your staff see this team. The business details on fee invoices are under Fee invoices."
      read={(data) => ({ name: readText(data, 'name'), colour: readText(data, 'colour') })}
    >
      <TextField name="name" label="Team name" defaultValue={name} maxLength={120} required />
      <ColourField name="colour" label="Team colour" defaultValue={colour} />
    </SettingsForm>
  );
}
