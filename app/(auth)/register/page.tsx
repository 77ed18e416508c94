import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { safeNextPath, withNext } from '#components/account/landing.ts';
import { RegisterForm } from '#components/account/register-form.tsx';
import { loadLegal } from '#components/legal/load-legal.ts';
import { Link } from '#components/ui/link.tsx';
import type { SearchParams } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Create an account' };

export default async function RegisterPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const query = await searchParams;
  const next = safeNextPath(query.next);
  return (
    <AuthCard
      title="Create an account"
      description="Brewski is for the trade. You must be 18 or over."
      footer={
        <>
          Already have an account?{' '}
          <Link href={withNext('/sign-in', next)} className="link">
            Sign in
          </Link>
        </>
      }
    >
      <RegisterForm legal={await loadLegal()} next={next} brewer={query.as === 'brewer'} />
    </AuthCard>
  );
}
