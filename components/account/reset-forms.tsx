'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import { leaveFor } from './leave-for.ts';
import { KnownEmail, NewPasswordField } from './new-password-field.tsx';
import { signIn } from './sign-in.ts';

export function ForgotPasswordForm({ isDemo }: { isDemo: boolean }): ReactNode {
  const [sentTo, setSentTo] = useState<string>();

  async function submit(data: FormData): Promise<void> {
    const email = readText(data, 'email');
    setSentTo(undefined);
    await api.requestPasswordReset({ email });
    setSentTo(email);
  }

  return (
    <Form onSubmit={submit}>
      {sentTo && (
        <Notice role="status" tone="success" title="Check your email">
          If <span className="wrap-anywhere">{sentTo}</span> has an account, a link is on its way. It works for an hour.{' '}
          {isDemo && (
            <Link href="/outbox" className="link">
              In this demo, find it in the outbox.
            </Link>
          )}
        </Notice>
      )}
      <TextField name="email" label="Email" type="email" autoComplete="username" required />
      <SubmitButton size="lg" className="mt-2">
        {sentTo ? 'Send it again' : 'Email me a link'}
      </SubmitButton>
    </Form>
  );
}

export function ResetPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  async function submit(data: FormData): Promise<void> {
    const password = readRawText(data, 'password');
    await api.resetPassword({ token, password });
    // The link is spent by now, so this form is no use if signing in fails, as it does when it takes a code.
    await leaveFor(
      await signIn(email, password).then(
        () => '/',
        () => '/sign-in',
      ),
    );
  }

  return (
    <Form onSubmit={submit}>
      <KnownEmail email={email} />
      <NewPasswordField />
      <SubmitButton size="lg" className="mt-2">
        Save and sign in
      </SubmitButton>
    </Form>
  );
}
