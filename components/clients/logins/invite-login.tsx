'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { CopyField } from '#components/ui/copy-field.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { INVITATION_DAYS } from '#lib/clients/vocabulary.ts';

interface InviteProps {
  clientId: Client['id'];
  suggestedEmail: string;
  isMailOn: boolean;
}

function InviteForm({ clientId, suggestedEmail, isMailOn }: InviteProps): ReactNode {
  const router = useRouter();
  const [sent, setSent] = useState<{ email: string; url: string }>();

  async function invite(data: FormData): Promise<void> {
    const { invitation, url } = await api.inviteClient({ clientId, email: readText(data, 'email') });
    setSent({ email: invitation.email, url });
    router.refresh();
  }

  if (sent) {
    return (
      <div className="space-y-4 text-sm">
        <p role="status" className="wrap-anywhere">
          {isMailOn
            ? `Sent to ${sent.email}. You can also pass on this link yourself.`
            : `This site cannot send email, so pass this link to ${sent.email} yourself.`}{' '}
          It works once, for {INVITATION_DAYS} days.
        </p>
        <CopyField label="Invitation link" value={sent.url} />
        <FormActions>
          <DialogClose>Done</DialogClose>
        </FormActions>
      </div>
    );
  }
  return (
    <Form onSubmit={invite}>
      <TextField
        name="email"
        label="Their email"
        type="email"
        autoComplete="off"
        defaultValue={suggestedEmail}
        required
      />
      <FormActions>
        <DialogClose />
        <SubmitButton>Send invitation</SubmitButton>
      </FormActions>
    </Form>
  );
}

export function InviteLogin({ name, ...props }: InviteProps & { name: string }): ReactNode {
  return (
    <Dialog
      title={`Invite someone to order for ${name}`}
      description="They get this client’s prices and terms in the shop, and see all of its orders and invoices."
      trigger={
        <Button variant="secondary" size="sm">
          Invite
        </Button>
      }
    >
      <InviteForm {...props} />
    </Dialog>
  );
}
