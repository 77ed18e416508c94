import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { loadLegalLinks } from './load-legal.ts';

export async function LegalFooter(): Promise<ReactNode> {
  const links = await loadLegalLinks();
  if (links.length === 0) return null;
  return (
    <footer className="mt-auto flex flex-wrap justify-center gap-x-6 text-sm text-muted">
      {links.map(({ href, label }) => (
        <Link key={href} href={href} className="flex min-h-11 items-center rounded-md hover:text-ink">
          {label}
        </Link>
      ))}
    </footer>
  );
}
