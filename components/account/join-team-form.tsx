'use client';

import { useRef, type ReactNode } from 'react';
import { rememberTeam } from '#components/admin/team-cookie.ts';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import { leaveFor } from './leave-for.ts';
import { NewPasswordField } from './new-password-field.tsx';
import { signIn } from './sign-in.ts';
import { signOut } from './sign-out.ts';

interface JoinTeamFormProps {
  token: string;
  email: string;
  signedInAs: string | undefined;
  next: string;
}

export function JoinTeamForm({ token, email, signedInAs, next }: JoinTeamFormProps): ReactNode {
  // If a later step fails, trying again must not be refused as a duplicate account.
  const hasRegistered = useRef(false);

  async function join(data: FormData): Promise<void> {
    if (!signedInAs) {
      const password = readRawText(data, 'password');
      if (!hasRegistered.current) await api.register({ email, name: readText(data, 'name'), password });
      hasRegistered.current = true;
      await signIn(email, password);
    }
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
        </>
      )}
      <SubmitButton size="lg">{signedInAs ? 'Join the team' : 'Create account and join'}</SubmitButton>
    </Form>
  );
}
