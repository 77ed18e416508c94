import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '#components/account/auth-card.tsx';
import { ButtonLink } from '#components/ui/button.tsx';

export const metadata: Metadata = { title: 'Account erased', robots: { index: false } };

export default function AccountErasedPage(): ReactNode {
  return (
    <AuthCard title="Your account has been erased" description="You can use the same email for a new one at any time.">
      <ButtonLink href="/shop" size="lg" className="w-full">
        Go to the shop
      </ButtonLink>
    </AuthCard>
  );
}
