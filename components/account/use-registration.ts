'use client';

import { useRouter } from 'next/navigation';
import { useRef } from 'react';
import { versionsShown } from '#components/legal/agreement-note.tsx';
import { readRawText, readText } from '#components/ui/form-data.ts';
import { api, ApiError } from '#lib/api/client.ts';
import type { LegalVersion } from '#lib/legal/documents.ts';
import { signIn, takeOverSignIn } from './sign-in.ts';

/** Gives a function that makes an account from a form's name, email and password, and signs the browser in to it. */
export function useRegistration(legal: LegalVersion[]): (data: FormData) => Promise<void> {
  const router = useRouter();
  // If a later step fails, trying again must not be refused as a duplicate account.
  const registeredEmail = useRef<string>(null);

  return async (data) => {
    const email = readText(data, 'email');
    const password = readRawText(data, 'password');
    if (registeredEmail.current === email) return signIn(email, password);
    const tokens = await api
      .register({ name: readText(data, 'name'), email, password, agreedTo: versionsShown(legal) })
      .catch((error: unknown) => {
        // The terms have changed since the page was loaded, and its links must catch up.
        if (error instanceof ApiError && error.code === 'conflict') router.refresh();
        throw error;
      });
    registeredEmail.current = email;
    await takeOverSignIn(tokens);
  };
}
