import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';

interface HelpEntry {
  href: string;
  heading: string;
  excerpt: string;
  /** The page that a section is on. */
  title?: string;
}

export function HelpList({ entries }: { entries: HelpEntry[] }): ReactNode {
  if (entries.length === 0) {
    return (
      <EmptyState
        icon={<SearchX />}
        title="Nothing in the help matches"
        description="Try other words, such as “refund” or “stock”."
      />
    );
  }
  return (
    <ul className="grid gap-3 sm:grid-cols-2">
      {entries.map(({ href, heading, excerpt, title = heading }) => (
        <li key={href} className="grid">
          <Card className="relative hover:bg-sunken">
            {title !== heading && <p className="text-xs text-muted">{title}</p>}
            <Link href={href} className="stretched-link font-semibold">
              {heading}
            </Link>
            <p className="mt-1 line-clamp-3 text-sm text-muted">{excerpt}</p>
          </Card>
        </li>
      ))}
    </ul>
  );
}
