'use client';

import { useState, type ReactNode } from 'react';
import { readList } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { CheckboxField, SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { ConnectionProps } from './key-dialogs.tsx';
import { useSync } from './sync-now.tsx';

/** Shown only to a brewery that has stock at several sites, or has chosen sites before. */
export function SitePicker({ teamId, status: { state, sites, knownSites } }: ConnectionProps): ReactNode {
  const [everySite, setEverySite] = useState(sites.length === 0);
  const sync = useSync(teamId);
  if (state !== 'connected' || (knownSites.length < 2 && sites.length === 0)) return null;

  async function save(data: FormData): Promise<void> {
    const chosen = everySite ? [] : readList(data, 'site');
    if (!everySite && chosen.length === 0) throw new FieldError('sites', 'Choose at least one site.');
    await api.updateBrewwSettings({ teamId, sites: chosen });
    await sync.start();
  }

  return (
    <Form onSubmit={save} className="border-t pt-4">
      <SwitchField
        name="everySite"
        label="Sell from every site"
        hint="Breww’s count covers all of your sites, including stock on consignment."
        checked={everySite}
        onChange={(event) => setEverySite(event.target.checked)}
      />
      {!everySite && (
        <fieldset className="space-y-2">
          <legend className="font-medium">Sites to sell from</legend>
          {[...new Set([...knownSites, ...sites])].map((site) => (
            <CheckboxField
              key={site}
              name="site"
              value={site}
              label={site}
              hint={
                !knownSites.includes(site) && 'Breww lists no stock here. If the site was renamed, choose its new name.'
              }
              defaultChecked={sites.length === 0 || sites.includes(site)}
            />
          ))}
        </fieldset>
      )}
      {(!everySite || sites.length > 0) && (
        <SubmitButton variant="secondary" size="sm" className="self-start" pending={sync.syncing}>
          Save sites and sync
        </SubmitButton>
      )}
    </Form>
  );
}
