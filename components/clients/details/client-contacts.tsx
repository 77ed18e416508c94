'use client';

import type { ReactNode } from 'react';
import { ContactLinks } from '#components/orders/contact-details.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import type { ClientContact, ClientDetail } from '#lib/clients/schemas.ts';
import { FIELD_GRID } from './client-fields.tsx';
import { ItemMenu } from './item-menu.tsx';

function readContact(data: FormData): Omit<ClientContact, 'id'> {
  return {
    name: readText(data, 'name'),
    role: readOptionalText(data, 'role'),
    email: readOptionalText(data, 'email'),
    phone: readOptionalText(data, 'phone'),
  };
}

function ContactFields({ contact }: { contact?: ClientContact }): ReactNode {
  const field = (name: keyof ClientContact): object => ({
    name,
    defaultValue: contact?.[name] ?? '',
    autoComplete: 'off',
  });
  return (
    <div className={FIELD_GRID}>
      <TextField label="Name" maxLength={120} required {...field('name')} />
      <TextField label="Role" placeholder="Accounts" maxLength={60} optional {...field('role')} />
      <TextField label="Phone" type="tel" maxLength={40} optional {...field('phone')} />
      <TextField label="Email" type="email" optional {...field('email')} />
    </div>
  );
}

export function ClientContacts({ client, editable }: { client: ClientDetail; editable: boolean }): ReactNode {
  const { id: clientId, contactName, email, phone } = client;
  const add = (
    <ConfirmDialog
      title="Add a contact"
      description="Someone else to ring or write to. They are sent nothing, and get no login."
      size="lg"
      trigger={
        <Button variant="secondary" size="sm">
          Add contact
        </Button>
      }
      confirmLabel="Add contact"
      onConfirm={(data) => api.addClientContact({ clientId, ...readContact(data) })}
    >
      <ContactFields />
    </ConfirmDialog>
  );
  return (
    <Section title="Contacts" actions={editable && add}>
      <Card flush>
        <ul aria-label="Contacts" className="divide-y text-sm wrap-anywhere *:p-4">
          <li>
            <p className="font-medium">{contactName || 'Main contact'}</p>
            <ContactLinks email={email} phones={phone ? [phone] : []} />
            {!email && <p className="mt-1 text-muted">No email, so they are sent nothing.</p>}
          </li>
          {client.contacts.map((contact) => (
            <li key={contact.id} className="flex justify-between gap-2">
              <div className="min-w-0">
                <p className="font-medium">
                  {contact.name} <span className="font-normal text-muted">{contact.role}</span>
                </p>
                <ContactLinks email={contact.email} phones={contact.phone ? [contact.phone] : []} />
              </div>
              {editable && (
                <ItemMenu
                  name={contact.name}
                  fields={<ContactFields contact={contact} />}
                  onSave={(data) => api.updateClientContact({ clientId, contactId: contact.id, ...readContact(data) })}
                  onRemove={() => api.removeClientContact({ clientId, contactId: contact.id })}
                />
              )}
            </li>
          ))}
        </ul>
      </Card>
    </Section>
  );
}
