import type { ReactNode } from 'react';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';

export interface GroupWords {
  name: string;
  regionLabel: string | null;
  description: string | null;
}

export function readGroupWords(data: FormData): GroupWords {
  return {
    name: readText(data, 'name'),
    regionLabel: readOptionalText(data, 'regionLabel'),
    description: readOptionalText(data, 'description'),
  };
}

export function GroupFields({ defaults }: { defaults: Partial<GroupWords> }): ReactNode {
  return (
    <>
      <TextField name="name" label="Group name" maxLength={160} defaultValue={defaults.name} required />
      <TextField
        name="regionLabel"
        label="Region"
        hint="Such as North West England"
        maxLength={160}
        defaultValue={defaults.regionLabel ?? ''}
        optional
      />
      <TextAreaField
        name="description"
        label="Description"
        hint="Clients read this in the shop"
        rows={4}
        maxLength={5000}
        defaultValue={defaults.description ?? ''}
        optional
      />
    </>
  );
}
