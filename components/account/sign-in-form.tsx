'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { errorMessage, FieldError } from '#components/ui/form-error.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { CODE_NEEDED, WRONG_CODE } from '#lib/accounts/two-step/messages.ts';
import { CodeField } from './identity-fields.tsx';
import { leaveFor } from './leave-for.ts';
import { signIn } from './sign-in.ts';

export function SignInForm({ next = '/' }: { next?: string }): ReactNode {
  const [takesCode, setTakesCode] = useState(false);

  async function submit(data: FormData): Promise<void> {
    try {
      await signIn(readText(data, 'email'), readRawText(data, 'password'), readText(data, 'code'));
    } catch (error) {
      if (errorMessage(error) === CODE_NEEDED) return setTakesCode(true);
      throw errorMessage(error) === WRONG_CODE ? new FieldError('code', WRONG_CODE) : error;
    }
    await leaveFor(next);
  }

  return (
    <Form onSubmit={submit}>
      <TextField
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
        required
        onChange={() => setTakesCode(false)}
      />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" required />
      {takesCode && <CodeField autoFocus />}
      <SubmitButton size="lg" className="mt-2">
        Sign in
      </SubmitButton>
      <Link href="/forgot-password" className="justify-self-center link text-center text-sm">
        Forgotten your password?
      </Link>
    </Form>
  );
}
