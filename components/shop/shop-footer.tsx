import type { ReactNode } from 'react';
import { Logo } from '#components/brand/logo.tsx';
import { loadLegalLinks } from '#components/legal/load-legal.ts';
import { Link } from '#components/ui/link.tsx';

const linksFor = (isGuest: boolean): { href: string; label: string }[] => [
  { href: '/shop', label: 'All beers' },
  { href: '/shop/breweries', label: 'All breweries' },
  { href: isGuest ? '/register?as=brewer' : '/dashboard', label: 'Sell on Brewski' },
  { href: '/help', label: 'Help' },
];

export async function ShopFooter({ isGuest }: { isGuest: boolean }): Promise<ReactNode> {
  return (
    <footer className="border-t bg-surface text-sm text-muted">
      <div className="mx-auto flex max-w-6xl flex-wrap items-start justify-between gap-x-10 gap-y-3 px-4 py-8 sm:px-6">
        <div className="max-w-sm space-y-2">
          <Logo className="text-base" />
          <p>
            Wholesale beer, direct from small UK breweries. For trade buyers aged 18 or over. Prices are before VAT.
          </p>
        </div>
        <nav aria-label="Footer" className="flex flex-wrap gap-x-6">
          {[...linksFor(isGuest), ...(await loadLegalLinks())].map(({ href, label }) => (
            <Link key={href} href={href} className="flex min-h-11 items-center rounded-md hover:text-ink">
              {label}
            </Link>
          ))}
        </nav>
      </div>
    </footer>
  );
}
