import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import type { Tone } from '#components/ui/tone.ts';

export interface RowProps {
  href: string;
  title: string;
  detail: string;
  aside: ReactNode;
  icon?: ReactNode;
}

export function LinkRow({ href, title, detail, aside, icon }: RowProps): ReactNode {
  return (
    <li className="relative flex items-center gap-3 px-4 py-2.5 text-sm hover:bg-sunken/60">
      {icon}
      <div className="min-w-0 grow">
        <Link href={href} className="stretched-link block truncate font-medium">
          {title}
        </Link>
        <p className="truncate text-xs text-muted">{detail}</p>
      </div>
      <div className="shrink-0">{aside}</div>
    </li>
  );
}

interface QueueCardProps<Item> {
  title: string;
  icon: ReactNode;
  tone: Tone;
  queue: { total: number; first: Item[] };
  row: (item: Item) => RowProps;
  /** Where the rest are. */
  href: string;
}

export function QueueCard<Item>({ title, icon, tone, queue, row, href }: QueueCardProps<Item>): ReactNode {
  if (queue.total === 0) return null;
  const more = queue.total - queue.first.length;
  return (
    <Card flush role="region" aria-label={title}>
      <div className="flex items-center gap-2 border-b px-4 py-3 text-sm [&>svg]:size-4 [&>svg]:text-muted">
        {icon}
        <h3 className="grow font-semibold">{title}</h3>
        <Badge tone={tone}>{queue.total.toLocaleString('en-GB')}</Badge>
      </div>
      <ul className="divide-y">
        {queue.first.map((item, index) => (
          <LinkRow key={index} {...row(item)} />
        ))}
      </ul>
      {more > 0 && (
        <Link
          href={href}
          className="block border-t px-4 py-3 text-sm font-medium text-accent-ink -outline-offset-2 hover:bg-sunken/60"
        >
          And {more.toLocaleString('en-GB')} more
        </Link>
      )}
    </Card>
  );
}
