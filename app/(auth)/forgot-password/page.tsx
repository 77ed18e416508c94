import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { ForgotPasswordForm } from '#components/account/reset-forms.tsx';
import { Link } from '#components/ui/link.tsx';
import { config } from '#lib/core/config.ts';

export const metadata: Metadata = { title: 'Forgotten password' };

export default function ForgotPasswordPage(): ReactNode {
  return (
    <AuthCard
      title="Forgotten your password?"
      description="We’ll email you a link for choosing a new one."
      footer={
        <Link href="/sign-in" className="link">
          Back to sign in
        </Link>
      }
    >
      <ForgotPasswordForm isDemo={config().mode === 'demo'} />
    </AuthCard>
  );
}
