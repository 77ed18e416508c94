import { LayoutGrid, List } from 'lucide-react';
import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import type { SearchParams } from '#lib/api/pages.ts';
import { RememberView } from './remember-view.tsx';
import { asView, VIEW_COOKIE, type View } from './view.ts';

const VIEWS = [
  { view: 'gallery', label: 'Gallery', Icon: LayoutGrid },
  { view: 'sheet', label: 'Order sheet', Icon: List },
] as const;

/** The address decides, and otherwise the view that this browser last asked for. */
export async function currentView(searchParams: SearchParams): Promise<View> {
  return asView(searchParams.view) ?? asView((await cookies()).get(VIEW_COOKIE)?.value) ?? 'gallery';
}

export async function ViewSwitch({
  pathname,
  searchParams,
}: {
  pathname: string;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const current = await currentView(searchParams);
  return (
    <nav aria-label="View" className="flex shrink-0 rounded-lg bg-sunken">
      {VIEWS.map(({ view, label, Icon }) => (
        <Link
          key={view}
          href={queryHref(pathname, searchParams, { view })}
          scroll={false}
          aria-current={view === current ? 'true' : undefined}
          className="flex h-11 min-w-11 items-center justify-center gap-1.5 rounded-lg border border-transparent px-2.5 font-medium whitespace-nowrap text-muted hover:text-ink aria-[current]:border-control aria-[current]:bg-surface aria-[current]:text-ink sm:h-9"
        >
          <Icon aria-hidden className="size-4" />
          <span className="max-sm:sr-only">{label}</span>
        </Link>
      ))}
      {asView(searchParams.view) && <RememberView view={current} />}
    </nav>
  );
}
