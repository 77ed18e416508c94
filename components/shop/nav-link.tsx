'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';

interface NavLinkProps {
  href: string;
  /** The pages under this path belong to the link too. */
  section?: string;
  children: ReactNode;
}

export function NavLink({ href, section = href, children }: NavLinkProps): ReactNode {
  const pathname = usePathname();
  return (
    <Link
      href={href}
      aria-current={pathname === href || pathname.startsWith(`${section}/`) ? 'page' : undefined}
      className="flex min-h-11 items-center border-b-2 border-transparent px-2.5 text-sm font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink sm:px-3 md:min-h-16"
    >
      {children}
    </Link>
  );
}
