import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { DemoAccounts } from '#components/account/demo-accounts.tsx';
import { safeNextPath, withNext } from '#components/account/landing.ts';
import { SignInForm } from '#components/account/sign-in-form.tsx';
import { Link } from '#components/ui/link.tsx';
import { findDemoAccounts } from '#lib/accounts/find-demo-accounts.ts';
import type { SearchParams } from '#lib/api/pages.ts';
import { config } from '#lib/core/config.ts';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const next = safeNextPath((await searchParams).next);
  return (
    <>
      <AuthCard
        title="Sign in"
        description={
          next?.startsWith('/shop/checkout')
            ? 'To check out. Your basket comes with you.'
            : 'To order beer, or to run your brewery.'
        }
        footer={
          <>
            New to Brewski?{' '}
            <Link href={withNext('/register', next)} className="link">
              Create an account
            </Link>
          </>
        }
      >
        <SignInForm next={next} />
      </AuthCard>
      {config().mode === 'demo' && <DemoAccounts accounts={await findDemoAccounts()} next={next} />}
    </>
  );
}
