import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import type { SearchParams } from '#lib/api/pages.ts';
import { loadPostcode } from './loaders.ts';
import { PostcodeBar } from './postcode-bar.tsx';

/** Gives the postcode that narrows a list, unless the buyer has asked to see everything. */
export async function postcodeFilter(searchParams: SearchParams): Promise<string | undefined> {
  return searchParams.anywhere ? undefined : ((await loadPostcode()).postcode ?? undefined);
}

interface ReachBarProps {
  pathname: string;
  searchParams: SearchParams;
  children?: ReactNode;
}

/** Goes above a list that is narrowed to what can be delivered, with a way to see the rest. */
export async function ReachBar({ pathname, searchParams, children }: ReachBarProps): Promise<ReactNode> {
  const { anywhere } = searchParams;
  return (
    <PostcodeBar {...await loadPostcode()} className="mb-4 rounded-xl border bg-surface px-4 py-3">
      {children}
      <Link
        href={queryHref(pathname, searchParams, { anywhere: anywhere ? null : 'true' })}
        scroll={false}
        className="link sm:ml-auto"
      >
        {anywhere ? 'Only those who deliver here' : 'Include those who don’t deliver here'}
      </Link>
    </PostcodeBar>
  );
}
