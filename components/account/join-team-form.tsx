'use client';

import type { ReactNode } from 'react';
import { rememberTeam } from '#components/admin/team-cookie.ts';
import { AgreementNote } from '#components/legal/agreement-note.tsx';
import { TextField } from '#components/ui/field.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import type { LegalVersion } from '#lib/legal/documents.ts';
import { leaveFor } from './leave-for.ts';
import { NewPasswordField } from './new-password-field.tsx';
import { signOut } from './sign-out.ts';
import { useRegistration } from './use-registration.ts';

interface JoinTeamFormProps {
  token: string;
  email: string;
  signedInAs: string | undefined;
  next: string;
  legal: LegalVersion[];
}

export function JoinTeamForm({ token, email, signedInAs, next, legal }: JoinTeamFormProps): ReactNode {
  const register = useRegistration(legal);

  async function join(data: FormData): Promise<void> {
    if (!signedInAs) await register(data);
    rememberTeam((await api.acceptStaffInvitation({ token })).team.id);
    await leaveFor(next);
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
    <Form onSubmit={join}>
      {!signedInAs && (
        <>
          <TextField name="email" label="Email" type="email" autoComplete="username" value={email} readOnly />
          <TextField name="name" label="Your name" autoComplete="name" maxLength={120} required />
          <NewPasswordField label="Choose a password" />
          <AgreementNote action="creating an account" legal={legal} />
        </>
      )}
      <SubmitButton size="lg">{signedInAs ? 'Join the team' : 'Create account and join'}</SubmitButton>
    </Form>
  );
}
