'use client';

import { Clock } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { DAY, HOUR, now, SECOND } from '#lib/core/clock.ts';
import { formatDuration } from '#lib/core/format.ts';

const TICK = 10 * SECOND;

function everyTick(onTick: () => void): () => void {
  const timer = setInterval(onTick, TICK);
  return () => clearInterval(timer);
}

const lastTick = (): number => Math.floor(now().getTime() / TICK) * TICK;

export interface Deadline {
  until: string;
  /** The server's time, so that the browser's first render matches the server's. */
  renderedAt: number;
}

export function useMillisecondsLeft({ until, renderedAt }: Deadline): number {
  const ticked = useSyncExternalStore(everyTick, lastTick, () => renderedAt);
  return Date.parse(until) - Math.max(ticked, renderedAt);
}

/** "in 5 hours", for use in a sentence. */
export function Countdown(deadline: Deadline): ReactNode {
  const left = useMillisecondsLeft(deadline);
  return <time dateTime={deadline.until}>{left > 0 ? `in ${formatDuration(left)}` : 'now'}</time>;
}

export function TimeLeft(deadline: Deadline): ReactNode {
  const left = useMillisecondsLeft(deadline);
  const urgent = left < 6 * HOUR ? 'text-danger' : 'text-warning';
  return (
    <time
      dateTime={deadline.until}
      className={cn(
        'inline-flex items-center gap-1.5 text-sm whitespace-nowrap',
        left < DAY ? `font-semibold ${urgent}` : 'text-muted',
      )}
    >
      <Clock aria-hidden className="size-3.5" />
      {left > 0 ? `${formatDuration(left)} left` : 'Out of time'}
    </time>
  );
}
