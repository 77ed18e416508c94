import type { ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { CODE_NEEDED } from '#lib/accounts/two-step/messages.ts';

export function CodeField({ hint = CODE_NEEDED, autoFocus }: { hint?: string; autoFocus?: boolean }): ReactNode {
  return (
    <TextField
      name="code"
      label="Code"
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="characters"
      spellCheck={false}
      maxLength={40}
      autoFocus={autoFocus}
      required
    />
  );
}

/** What is asked for again before a change that would let a passer-by take the account. */
export function IdentityFields({ takesCode }: { takesCode: boolean }): ReactNode {
  return (
    <>
      <TextField name="password" label="Your password" type="password" autoComplete="current-password" required />
      {takesCode && <CodeField />}
    </>
  );
}

export function readIdentity(data: FormData): { password: string; code: string } {
  return { password: readRawText(data, 'password'), code: readText(data, 'code') };
}
