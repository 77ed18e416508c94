'use client';

import type { ReactNode } from 'react';
import { AgreementNote } from '#components/legal/agreement-note.tsx';
import { TextField } from '#components/ui/field.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { LegalVersion } from '#lib/legal/documents.ts';
import { NewPasswordField } from './new-password-field.tsx';
import { signOut } from './sign-out.ts';
import { useRegistration } from './use-registration.ts';

export interface InvitationFormProps {
  email: string;
  signedInAs: string | undefined;
  legal: LegalVersion[];
}

type Props = InvitationFormProps & { label: string; onAccept: () => Promise<void> };

/** Accepts an invitation to one email address, and first makes that account for a visitor. */
export function InvitationForm({ email, signedInAs, legal, label, onAccept }: Props): ReactNode {
  const register = useRegistration(legal);

  async function accept(data: FormData): Promise<void> {
    if (!signedInAs) await register(data);
    await onAccept();
  }

  if (signedInAs && signedInAs !== email) {
    return (
      <Form onSubmit={() => signOut(window.location.href)}>
        <Notice tone="warning" className="wrap-anywhere">
          This invitation is for {email}, but you are signed in as {signedInAs}.
        </Notice>
        <SubmitButton size="lg">Sign out and carry on</SubmitButton>
      </Form>
    );
  }
  return (
    <Form onSubmit={accept}>
      {!signedInAs && (
        <>
          <TextField name="email" label="Email" type="email" autoComplete="username" value={email} readOnly />
          <TextField name="name" label="Your name" autoComplete="name" maxLength={120} required />
          <NewPasswordField label="Choose a password" />
          <AgreementNote action="creating an account" legal={legal} />
        </>
      )}
      <SubmitButton size="lg">{label}</SubmitButton>
    </Form>
  );
}
