'use client';

import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { IdentityFields, readIdentity } from './identity-fields.tsx';

interface EmailSectionProps {
  email: string;
  emailVerified: boolean;
  pendingEmail: string | null;
  takesCode: boolean;
}

export function EmailSection({ email, emailVerified, pendingEmail, takesCode }: EmailSectionProps): ReactNode {
  const resend = useAction(() => api.requestVerification({}), { success: `Link sent to ${email}` });
  const cancel = useAction(() => api.cancelEmailChange({}), { success: 'Your email stays as it is' });
  return (
    <Section split title="Email" description="You sign in with it, and news of orders goes to it.">
      <Card className="space-y-4">
        <div className="flex flex-wrap items-center gap-3">
          <span className="min-w-0 text-sm font-medium wrap-anywhere">{email}</span>
          <Badge tone={emailVerified ? 'success' : 'warning'}>{emailVerified ? 'Confirmed' : 'Not confirmed'}</Badge>
          <div className="flex flex-wrap gap-2 sm:ml-auto">
            {!emailVerified && (
              <Button variant="secondary" pending={resend.pending} onClick={() => resend.run()}>
                Send a link to confirm it
              </Button>
            )}
            <ConfirmDialog
              title="Change your email"
              description="We send a link to the new address, and tell the old one. Nothing changes until you follow the link."
              trigger={<Button variant="secondary">Change email</Button>}
              confirmLabel="Send the link"
              onConfirm={(data) => api.changeEmail({ email: readText(data, 'email'), ...readIdentity(data) })}
            >
              <TextField name="email" label="New email" type="email" autoComplete="email" required />
              <IdentityFields takesCode={takesCode} />
            </ConfirmDialog>
          </div>
        </div>
        {pendingEmail && (
          <Notice
            role="status"
            action={
              <Button variant="secondary" size="sm" pending={cancel.pending} onClick={() => cancel.run()}>
                Call it off
              </Button>
            }
          >
            To finish the change, follow the link that we sent to <span className="wrap-anywhere">{pendingEmail}</span>.
            It works for a day.
          </Notice>
        )}
      </Card>
    </Section>
  );
}
