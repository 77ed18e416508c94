'use client';

import type { ReactNode } from 'react';
import { ContactLinks, PostalAddress } from '#components/orders/contact-details.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { MenuItem } from '#components/ui/menu.tsx';
import { Section } from '#components/ui/section.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ClientDetail, ClientSite } from '#lib/clients/schemas.ts';
import { AddressFields, readAddress } from './address-fields.tsx';
import { FIELD_GRID } from './client-fields.tsx';
import { ItemMenu } from './item-menu.tsx';

function readSite(data: FormData): Omit<ClientSite, 'id' | 'lastUsedAt'> {
  return {
    label: readOptionalText(data, 'label'),
    address: readAddress(data, 'address'),
    phone: readOptionalText(data, 'phone'),
    instructions: readOptionalText(data, 'instructions'),
  };
}

function SiteFields({ site }: { site?: ClientSite }): ReactNode {
  return (
    <div className={FIELD_GRID}>
      <TextField name="label" label="Name over the door" maxLength={160} defaultValue={site?.label ?? ''} optional />
      <TextField
        name="phone"
        label="Phone"
        type="tel"
        autoComplete="off"
        maxLength={40}
        defaultValue={site?.phone ?? ''}
        optional
      />
      <AddressFields name="address" address={site?.address} required />
      <TextAreaField
        name="instructions"
        label="Delivery instructions"
        hint="For the driver. The client can see them too."
        rows={2}
        maxLength={1000}
        defaultValue={site?.instructions ?? ''}
        optional
        className="sm:col-span-2"
      />
    </div>
  );
}

function Site({ client, site, editable }: { client: ClientDetail; site: ClientSite; editable: boolean }): ReactNode {
  const ids = { clientId: client.id, siteId: site.id };
  const isMain = site === client.sites[0];
  const makeMain = useAction(() => api.updateClientSite({ ...ids, isMain: true }));
  return (
    <Card role="listitem" className="flex justify-between gap-2 p-4 text-sm wrap-anywhere">
      <div className="min-w-0">
        <p className="font-medium">
          {site.label ?? client.name} {isMain && client.sites.length > 1 && <Badge>Main</Badge>}
        </p>
        <PostalAddress address={site.address} />
        <ContactLinks phones={site.phone ? [site.phone] : []} />
        {site.instructions && <p className="mt-1 whitespace-pre-line text-muted">{site.instructions}</p>}
      </div>
      {editable && (
        <ItemMenu
          name={site.label ?? site.address.line1}
          fields={<SiteFields site={site} />}
          onSave={(data) => api.updateClientSite({ ...ids, ...readSite(data) })}
          onRemove={() => api.removeClientSite(ids)}
        >
          {!isMain && <MenuItem onClick={makeMain.run}>Make it the main site</MenuItem>}
        </ItemMenu>
      )}
    </Card>
  );
}

export function ClientSites({ client, editable }: { client: ClientDetail; editable: boolean }): ReactNode {
  const add = (
    <ConfirmDialog
      title="Add a delivery site"
      size="lg"
      trigger={
        <Button variant="secondary" size="sm">
          Add site
        </Button>
      }
      confirmLabel="Add site"
      onConfirm={(data) => api.addClientSite({ clientId: client.id, ...readSite(data) })}
    >
      <SiteFields />
    </ConfirmDialog>
  );
  return (
    <Section title="Delivery sites" actions={editable && add}>
      {client.sites.length === 0 ? (
        <Card className="p-4 text-sm text-muted">No address yet. Each place that they order for is added here.</Card>
      ) : (
        <div role="list" aria-label="Delivery sites" className="grid grid-cols-1 gap-3 sm:grid-cols-2">
          {client.sites.map((site) => (
            <Site key={site.id} client={client} site={site} editable={editable} />
          ))}
        </div>
      )}
    </Section>
  );
}
