'use client';

import { ChevronRight, Ellipsis } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Dialog } from '#components/ui/dialog.tsx';
import { Link } from '#components/ui/link.tsx';

export interface NavLink {
  label: string;
  href: string;
  icon: ReactNode;
  group?: string;
  /** The brewery does not use it, so it is under "More tools". */
  isUnused: boolean;
  badge?: { count: number; meaning: string };
}

const TABS_BEFORE_MORE = 4;

/** Of /platform and /platform/orders, only the longer is current on an order's page. */
function useCurrent(links: NavLink[]): NavLink | undefined {
  const path = `${usePathname()}/`;
  return links.filter(({ href }) => path.startsWith(`${href}/`)).toSorted((a, b) => b.href.length - a.href.length)[0];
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

const ITEM =
  'relative flex min-h-11 items-center gap-2.5 rounded-lg px-2.5 font-medium -outline-offset-2 lg:min-h-8 lg:text-sm [&>svg]:size-5 lg:[&>svg]:size-4';

interface LinksProps {
  links: NavLink[];
  current?: NavLink;
  onNavigate?: () => void;
}

function Links({ label, links, current, onNavigate }: LinksProps & { label?: string }): ReactNode {
  return (
    <ul aria-label={label} className="grid grid-cols-2 gap-px lg:grid-cols-1">
      {links.map((link) => (
        <li key={link.href}>
          <Link
            href={link.href}
            onClick={onNavigate}
            aria-current={link === current ? 'page' : undefined}
            className={cn(
              ITEM,
              link === current ? 'bg-ink/7 [&>svg]:text-accent-ink' : 'hover:bg-ink/4 [&>svg]:text-muted',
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

/** Splits the links wherever the heading changes. */
function inSections(links: NavLink[]): NavLink[][] {
  const starts = links.flatMap(({ group }, place) => (place === 0 || group !== links[place - 1]?.group ? place : []));
  return starts.map((start, place) => links.slice(start, starts[place + 1]));
}

function Sections({ links, ...props }: LinksProps): ReactNode {
  const unused = links.filter(({ isUnused }) => isUnused);
  return (
    <div className="space-y-3.5">
      {inSections(links.filter(({ isUnused }) => !isUnused)).map((section, place) => {
        const heading = section[0]?.group;
        return (
          <div key={place} className={cn(place > 0 && !heading && 'border-t pt-3.5')}>
            {heading && (
              <p aria-hidden className="px-2.5 pb-1 text-xs font-medium text-muted rail:hidden">
                {heading}
              </p>
            )}
            <Links label={heading} links={section} {...props} />
          </div>
        );
      })}
      {unused.length > 0 && (
        <details open={props.current?.isUnused} className="group">
          <summary className={cn(ITEM, 'text-muted hover:bg-ink/4 [&::-webkit-details-marker]:hidden')}>
            <ChevronRight aria-hidden className="transition-transform group-open:rotate-90" />
            <span className="rail:sr-only">More tools</span>
          </summary>
          <Links label="More tools" links={unused} {...props} />
        </details>
      )}
    </div>
  );
}

export function NavList({ links }: { links: NavLink[] }): ReactNode {
  return <Sections links={links} current={useCurrent(links)} />;
}

function tabClass(current: boolean): string {
  return cn(
    'relative flex h-16 flex-1 flex-col items-center justify-center gap-1 text-xs font-medium -outline-offset-2 [&>svg]:size-5.5',
    current ? 'text-accent-ink shadow-[inset_0_2px_currentColor]' : 'text-muted',
  );
}

const TAB_COUNT = 'absolute top-1.5 left-1/2 ml-1.5 ring-2 ring-surface';

export function TabBar({ links }: { links: NavLink[] }): ReactNode {
  const current = useCurrent(links);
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
          aria-current={link === current ? 'page' : undefined}
          className={tabClass(link === current)}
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
          <button type="button" className={tabClass(more.some((link) => link === current))}>
            <Ellipsis aria-hidden />
            More <Count badge={{ count: waiting, meaning: 'waiting' }} className={TAB_COUNT} />
          </button>
        }
      >
        <Sections links={more} current={current} onNavigate={() => setMoreOpen(false)} />
      </Dialog>
    </nav>
  );
}
