'use client';

import type { ReactNode } from 'react';
import { PostalAddress } from '#components/orders/contact-details.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import type { ClientDetail } from '#lib/clients/schemas.ts';
import { formatDay } from '#lib/core/format.ts';
import { AddressFields, readOptionalAddress } from './address-fields.tsx';
import { FIELD_GRID } from './client-fields.tsx';

function EditBilling({ client }: { client: ClientDetail }): ReactNode {
  const save = (data: FormData): Promise<unknown> =>
    api.updateClient({
      clientId: client.id,
      billingName: readOptionalText(data, 'billingName'),
      billingAddress: readOptionalAddress(data, 'billingAddress'),
    });
  return (
    <ConfirmDialog
      title="Who is invoiced"
      description="Such as a head office that pays for several pubs. Leave it empty to invoice the place that is delivered to. Invoices already issued do not change."
      size="lg"
      trigger={
        <Button variant="secondary" size="sm" aria-label="Change who is invoiced">
          Change
        </Button>
      }
      confirmLabel="Save"
      onConfirm={save}
    >
      <div className={FIELD_GRID}>
        <TextField
          name="billingName"
          label="Billing name"
          maxLength={160}
          defaultValue={client.billingName ?? ''}
          className="sm:col-span-2"
        />
        <AddressFields name="billingAddress" address={client.billingAddress} />
      </div>
    </ConfirmDialog>
  );
}

function CheckLicence({ client, today }: { client: ClientDetail; today: string }): ReactNode {
  const record = (data: FormData): Promise<unknown> =>
    api.recordLicenceCheck({
      clientId: client.id,
      licenceNumber: readOptionalText(data, 'licenceNumber'),
      checkedOn: readText(data, 'checkedOn'),
    });
  return (
    <ConfirmDialog
      title="Record a licence check"
      description="This records, in your name, that you have seen that they may sell alcohol."
      trigger={
        <Button variant="secondary" size="sm">
          Record check
        </Button>
      }
      confirmLabel="Record check"
      onConfirm={record}
    >
      <TextField
        name="licenceNumber"
        label="Licence number"
        hint="Their premises licence, or their AWRS number if they sell on to the trade"
        maxLength={60}
        defaultValue={client.licenceNumber ?? ''}
        optional
      />
      <TextField name="checkedOn" label="Checked on" type="date" max={today} defaultValue={today} required />
    </ConfirmDialog>
  );
}

function Part({ title, action, children }: { title: string; action: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="p-4">
      <div className="mb-1 flex items-center justify-between gap-2">
        <h3 className="text-xs font-medium text-muted">{title}</h3>
        {action}
      </div>
      {children}
    </div>
  );
}

interface ClientPaperworkProps {
  client: ClientDetail;
  editable: boolean;
  /** In the team's time zone. */
  today: string;
}

export function ClientPaperwork({ client, editable, today }: ClientPaperworkProps): ReactNode {
  const { billingName, billingAddress, licenceNumber, licenceCheck } = client;
  return (
    <Section title="Billing and licence">
      <Card flush className="divide-y text-sm wrap-anywhere">
        <Part title="Invoices are made out to" action={editable && <EditBilling client={client} />}>
          {(billingName || billingAddress) && <p className="font-medium">{billingName ?? client.name}</p>}
          {billingAddress ? <PostalAddress address={billingAddress} /> : <p>The place that is delivered to</p>}
        </Part>
        <Part title="Licence" action={editable && <CheckLicence client={client} today={today} />}>
          {licenceNumber && <p className="font-medium">{licenceNumber}</p>}
          <p>
            {licenceCheck
              ? `Checked by ${licenceCheck.checkedBy} on ${formatDay(licenceCheck.checkedOn)}`
              : 'Not checked yet'}
          </p>
        </Part>
      </Card>
    </Section>
  );
}
