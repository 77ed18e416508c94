'use client';

import { ChevronDown, ChevronRight, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { SOFT_TONE, type Tone } from '#components/ui/tone.ts';

export interface Line {
  title: string;
  href: string;
  detail?: string;
  aside?: ReactNode;
}

export interface Task extends Line {
  icon: LucideIcon;
  tone: Tone;
  /** The most pressing few of `total`, which the row unfolds to show. */
  items?: Line[];
  total?: number;
}

function LineContent({ line: { title, href, detail, aside }, strong }: { line: Line; strong?: boolean }): ReactNode {
  return (
    <div className="grid min-w-0 grow grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 py-1.5 md:flex">
      <Link
        href={href}
        className={cn('stretched-link min-w-0', detail && 'md:w-72 md:shrink-0', strong && 'font-medium')}
      >
        {title}
      </Link>{' '}
      <span className="col-span-2 row-start-2 min-w-0 grow truncate text-muted empty:hidden max-md:text-xs">
        {detail}
      </span>{' '}
      <span className="mr-1.5 ml-auto flex shrink-0 text-muted tabular-nums max-md:**:text-xs">{aside}</span>
    </div>
  );
}

const ROW = 'relative flex min-h-11 items-center hover:bg-sunken/60 md:min-h-10';

function TaskRow({ task }: { task: Task }): ReactNode {
  const { icon: Icon, tone, title, href, items = [], total = 0 } = task;
  const [isOpen, setOpen] = useState(false);
  const more = total - items.length;
  return (
    <li>
      <div className={cn(ROW, 'pl-3')}>
        <span className={cn('mr-3 grid size-6 shrink-0 place-items-center rounded-md', SOFT_TONE[tone])}>
          <Icon aria-hidden className="size-3.5" />
        </span>
        <LineContent line={task} strong />
        {items.length > 0 ? (
          <button
            type="button"
            aria-label={`Show the ${title}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            className="relative grid w-11 shrink-0 place-items-center self-stretch text-muted -outline-offset-2 hover:bg-ink/6 hover:text-ink"
          >
            <ChevronDown aria-hidden className={cn('size-4 transition-transform', isOpen && 'rotate-180')} />
          </button>
        ) : (
          <ChevronRight aria-hidden className="mx-3.5 size-4 text-muted" />
        )}
      </div>
      {isOpen && items.length > 0 && (
        <ul aria-label={title} className="border-t bg-canvas">
          {[...items, ...(more > 0 ? [{ title: `And ${more.toLocaleString('en-GB')} more`, href }] : [])].map(
            (item, place) => (
              <li key={place} className={cn(ROW, 'pr-11 pl-12 md:min-h-9')}>
                <LineContent line={item} />
              </li>
            ),
          )}
        </ul>
      )}
    </li>
  );
}

export function TaskList({ tasks }: { tasks: Task[] }): ReactNode {
  return (
    <Card flush>
      <ul aria-label="Needs doing" className="divide-y text-sm">
        {tasks.map((task) => (
          <TaskRow key={`${task.href} ${task.title}`} task={task} />
        ))}
      </ul>
    </Card>
  );
}
