'use client';

import type { ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { leaveFor } from './leave-for.ts';
import { signIn } from './sign-in.ts';

export function SignInForm({ next = '/' }: { next?: string }): ReactNode {
  async function submit(data: FormData): Promise<void> {
    await signIn(readText(data, 'email'), readRawText(data, 'password'));
    await leaveFor(next);
  }

  return (
    <Form onSubmit={submit}>
      <TextField name="email" label="Email" type="email" autoComplete="username" required />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" required />
      <SubmitButton size="lg" className="mt-2">
        Sign in
      </SubmitButton>
      <Link href="/forgot-password" className="justify-self-center link text-center text-sm">
        Forgotten your password?
      </Link>
    </Form>
  );
}
