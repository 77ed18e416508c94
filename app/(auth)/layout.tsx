import type { ReactNode } from 'react';
import { Logo } from '#components/brand/logo.tsx';
import { LegalFooter } from '#components/legal/legal-footer.tsx';
import { Link } from '#components/ui/link.tsx';

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-[calc(100dvh-var(--banner-height))] flex-col items-center gap-8 bg-radial-[80%_45%_at_50%_0%] from-accent-soft to-transparent px-4 py-8 sm:pt-[10dvh]">
      <header>
        <Link href="/shop" className="flex rounded-lg">
          <Logo className="text-2xl" />
        </Link>
      </header>
      <main id="main" className="flex w-full flex-col items-center justify-center gap-6 lg:flex-row lg:items-start">
        {children}
      </main>
      <LegalFooter />
    </div>
  );
}
