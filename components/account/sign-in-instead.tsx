import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { withNext } from './landing.ts';

export function SignInInstead({ next }: { next: string }): ReactNode {
  return (
    <>
      Already have an account?{' '}
      <Link href={withNext('/sign-in', next)} className="link">
        Sign in
      </Link>
    </>
  );
}
