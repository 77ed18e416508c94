'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readOptionalNumber, readText } from '#components/ui/form-data.ts';
import { api } from '#lib/api/client.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { RevealDialog, type Revealed } from './reveal-dialog.tsx';
import { readRole, RoleField } from './role-field.tsx';
import { readScopes, ScopeFields } from './scope-fields.tsx';

const HINTS = {
  member: 'Reads orders, beers and clients. Right for reports and accounts.',
  admin: 'Also changes prices and stock, and accepts and refunds orders.',
};

export function NewTokenDialog({ teamId }: { teamId: string }): ReactNode {
  async function create(data: FormData): Promise<Revealed> {
    const days = readOptionalNumber(data, 'expiresAt');
    const { secret } = await api.createApiToken({
      teamId,
      name: readText(data, 'name'),
      role: readRole(data, ['admin']),
      scopes: readScopes(data),
      expiresAt: days ? fromNow(days * DAY).toISOString() : null,
    });
    return {
      title: 'Copy your token now',
      description: 'It will not be shown again. Keep it as safe as a password.',
      label: 'API token',
      value: secret,
    };
  }

  return (
    <RevealDialog
      title="New API token"
      description="It works for this team alone, and can never buy, change billing, or manage staff, tokens or passwords."
      trigger={
        <Button>
          <Plus aria-hidden />
          New token
        </Button>
      }
      submitLabel="Create token"
      onSubmit={create}
    >
      <TextField
        name="name"
        label="Name"
        hint="What will use it, such as “Taproom till”."
        maxLength={60}
        autoComplete="off"
        required
      />
      <RoleField roles={['member', 'admin']} hints={HINTS} />
      <ScopeFields />
      <SelectField name="expiresAt" label="Expires">
        <option value="">Never</option>
        <option value="7">In 7 days</option>
        <option value="30">In 30 days</option>
        <option value="90">In 90 days</option>
        <option value="365">In a year</option>
      </SelectField>
    </RevealDialog>
  );
}
