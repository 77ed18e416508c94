import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LegalFooter } from '#components/legal/legal-footer.tsx';
import { PayPage } from '#components/pay/pay-page.tsx';

export const metadata: Metadata = { title: 'Pay by card', robots: { index: false } };

export default function PayByCardPage(): ReactNode {
  return (
    <div className="flex min-h-[calc(100dvh-var(--banner-height))] flex-col items-center gap-8 px-4 py-8 sm:pt-[7dvh]">
      <main id="main" className="w-full max-w-xl">
        <PayPage />
      </main>
      <LegalFooter />
    </div>
  );
}
