import { signIn as nextAuthSignIn } from 'next-auth/react';

async function signInWith(provider: string, details: Record<string, string>): Promise<void> {
  const result = await nextAuthSignIn(provider, { ...details, redirect: false, callbackUrl: '/' }).catch(
    () => undefined,
  );
  if (result?.error) throw new Error(result.error);
  if (!result?.ok) throw new Error('We couldn’t sign you in. Check your connection and try again.');
}

export function signIn(email: string, password: string, code: string = ''): Promise<void> {
  return signInWith('credentials', { email, password, code });
}

/** Makes a sign-in that the API has just started this browser's own, so that no second one is left behind. */
export function takeOverSignIn({ refreshToken }: { refreshToken: string }): Promise<void> {
  return signInWith('refresh-token', { refreshToken });
}
