'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { CopyField } from '#components/ui/copy-field.tsx';
import { Dialog, DialogClose } from '#components/ui/dialog.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';
import { CodeField, IdentityFields } from './identity-fields.tsx';
import { QrCode } from './qr-code.tsx';

export function TwoStepSetUp({ onDone }: { onDone: (recoveryCodes: string[]) => void }): ReactNode {
  const [app, setApp] = useState<{ secret: string; uri: string }>();

  async function start(data: FormData): Promise<void> {
    setApp(await api.startTwoStep({ password: readRawText(data, 'password') }));
  }

  async function confirm(data: FormData): Promise<void> {
    onDone((await api.confirmTwoStep({ code: readText(data, 'code') })).recoveryCodes);
  }

  return (
    <Dialog
      size="sm"
      title="Turn on two-step sign-in"
      description={
        app
          ? 'Scan this with your authenticator app, or give it the key.'
          : 'You need an authenticator app on your phone.'
      }
      trigger={<Button>Turn on two-step sign-in</Button>}
      onOpenChange={(open) => open && setApp(undefined)}
    >
      <Form onSubmit={app ? confirm : start}>
        {app ? (
          <>
            <QrCode text={app.uri} label="QR code for your authenticator app" />
            <CopyField label="Key" value={app.secret} />
            <CodeField hint="The six digits that the app now shows." autoFocus />
          </>
        ) : (
          <IdentityFields takesCode={false} />
        )}
        <FormActions>
          <DialogClose />
          <SubmitButton>{app ? 'Turn it on' : 'Continue'}</SubmitButton>
        </FormActions>
      </Form>
    </Dialog>
  );
}
