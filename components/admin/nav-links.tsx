'use client';

import { Ellipsis } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Dialog } from '#components/ui/dialog.tsx';
import { Link } from '#components/ui/link.tsx';

export interface NavLink {
  label: string;
  href: string;
  icon: ReactNode;
  badge?: { count: number; meaning: string };
}

const TABS_BEFORE_MORE = 3;

/** Of /platform and /platform/orders, only the longer is current on an order's page. */
function useIsCurrent(links: NavLink[]): (link: NavLink) => boolean {
  const path = `${usePathname()}/`;
  const current = links.findLast(({ href }) => path.startsWith(`${href}/`));
  return (link) => link === current;
}

function Count({ badge, className }: { badge: NavLink['badge']; className: string }): ReactNode {
  if (!badge?.count) return null;
  return (
    <span
      className={cn(
        'min-w-5 rounded-full bg-accent px-1.5 text-center text-xs leading-5 font-semibold text-on-accent tabular-nums',
        className,
      )}
    >
      {badge.count > 99 ? '99+' : badge.count}
      <span className="sr-only"> {badge.meaning}</span>
    </span>
  );
}

export function NavList({ links, onNavigate }: { links: NavLink[]; onNavigate?: () => void }): ReactNode {
  const isCurrent = useIsCurrent(links);
  return (
    <ul className="space-y-0.5">
      {links.map((link) => (
        <li key={link.href}>
          <Link
            href={link.href}
            onClick={onNavigate}
            aria-current={isCurrent(link) ? 'page' : undefined}
            className={cn(
              'relative flex min-h-13 items-center gap-3 rounded-lg px-2.5 font-medium lg:min-h-9 lg:gap-2.5 lg:text-sm [&>svg]:size-5 lg:[&>svg]:size-4',
              isCurrent(link) ? 'bg-ink/7 [&>svg]:text-accent-ink' : 'hover:bg-ink/4 hover:text-ink lg:text-muted',
            )}
          >
            {link.icon}
            <span className="rail:sr-only">{link.label}</span>{' '}
            <Count badge={link.badge} className="ml-auto rail:absolute rail:-top-1 rail:-right-2" />
            <span aria-hidden title={link.label} className="absolute inset-0 hidden rail:block" />
          </Link>
        </li>
      ))}
    </ul>
  );
}

function tabClass(current: boolean): string {
  return cn(
    'relative flex h-16 flex-1 flex-col items-center justify-center gap-1 text-xs font-medium -outline-offset-2 [&>svg]:size-5.5',
    current ? 'text-accent-ink shadow-[inset_0_2px_currentColor]' : 'text-muted',
  );
}

const TAB_COUNT = 'absolute top-1.5 left-1/2 ml-1.5 ring-2 ring-surface';

export function TabBar({ links }: { links: NavLink[] }): ReactNode {
  const isCurrent = useIsCurrent(links);
  const [moreOpen, setMoreOpen] = useState(false);
  const more = links.slice(TABS_BEFORE_MORE);
  const waiting = more.reduce((sum, link) => sum + (link.badge?.count ?? 0), 0);
  return (
    <nav
      aria-label="Admin"
      className="fixed inset-x-0 bottom-0 z-30 flex border-t bg-surface pb-[env(safe-area-inset-bottom)] lg:hidden print:hidden"
    >
      {links.slice(0, TABS_BEFORE_MORE).map((link) => (
        <Link
          key={link.href}
          href={link.href}
          aria-current={isCurrent(link) ? 'page' : undefined}
          className={tabClass(isCurrent(link))}
        >
          {link.icon}
          {link.label} <Count badge={link.badge} className={TAB_COUNT} />
        </Link>
      ))}
      <Dialog
        title="More"
        open={moreOpen}
        onOpenChange={setMoreOpen}
        trigger={
          <button type="button" className={tabClass(more.some(isCurrent))}>
            <Ellipsis aria-hidden />
            More <Count badge={{ count: waiting, meaning: 'waiting' }} className={TAB_COUNT} />
          </button>
        }
      >
        <NavList links={more} onNavigate={() => setMoreOpen(false)} />
      </Dialog>
    </nav>
  );
}
