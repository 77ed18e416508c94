'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { cn } from './cn.ts';
import { Link } from './link.tsx';

export interface Tab {
  label: string;
  href: string;
  current: boolean;
  count?: number;
}

/** The edge fades while there are more tabs beyond it. */
function markOverflow(nav: HTMLElement): void {
  nav.toggleAttribute('data-more', nav.scrollWidth - nav.scrollLeft - nav.clientWidth > 1);
}

export function Tabs({
  label,
  tabs,
  className,
}: {
  label: string;
  tabs: readonly Tab[];
  className?: string;
}): ReactNode {
  const navRef = useRef<HTMLElement>(null);
  const currentLabel = tabs.find((tab) => tab.current)?.label;

  // On a phone the current tab can start out of sight.
  useEffect(() => {
    const nav = navRef.current;
    const tab = nav?.querySelector<HTMLElement>('[aria-current]');
    if (!nav) return;
    const observer = new ResizeObserver(() => {
      if (tab) nav.scrollLeft = tab.offsetLeft - (nav.clientWidth - tab.offsetWidth) / 2;
      markOverflow(nav);
    });
    observer.observe(nav);
    return () => observer.disconnect();
  }, [currentLabel]);

  return (
    <nav
      ref={navRef}
      aria-label={label}
      onScroll={({ currentTarget }) => markOverflow(currentTarget)}
      className={cn(
        'relative flex [scrollbar-width:none] gap-6 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] data-more:mask-r-from-85%',
        className,
      )}
    >
      {tabs.map((tab) => (
        <Link
          key={tab.label}
          href={tab.href}
          scroll={false}
          aria-current={tab.current ? 'page' : undefined}
          className={cn(
            'flex h-11 shrink-0 items-center gap-2 border-b-2 text-sm font-medium -outline-offset-2 transition-colors sm:h-10',
            tab.current ? 'border-accent-ink' : 'border-transparent text-muted hover:text-ink',
          )}
        >
          {tab.label}{' '}
          {tab.count !== undefined && (
            <span
              className={cn(
                'min-w-5 rounded-full px-1.5 text-center text-xs leading-5 tabular-nums',
                tab.current ? 'bg-accent-soft text-accent-ink' : 'bg-sunken',
              )}
            >
              {tab.count.toLocaleString('en-GB')}
            </span>
          )}
        </Link>
      ))}
    </nav>
  );
}
