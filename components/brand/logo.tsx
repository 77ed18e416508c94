import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';

/** A hop on a pump clip. public/icon.svg is the same drawing. */
export function LogoMark({ className }: { className?: string }): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 32 32" className={cn('size-8 shrink-0', className)}>
      <path className="fill-accent" d="M16 1q6 3 13 3v12c0 8-6 12.5-13 15C9 28.5 3 24 3 16V4q7 0 13-3Z" />
      <path
        className="fill-on-accent"
        d="M15.3 8.5q0 6-7 6 0-6 7-6ZM16.7 8.5q0 6 7 6 0-6-7-6ZM15.3 14.3q0 5.5-6 5.5-.3-2.5.4-4 3.6-.2 5.6-3ZM16.7 14.3q0 5.5 6 5.5.3-2.5-.4-4-3.6-.2-5.6-3ZM16 18.5q1.3 2 4 2.5-.8 3-4 4.7-3.2-1.7-4-4.7 2.7-.5 4-2.5ZM15.2 5.5h1.6v3.3h-1.6Z"
      />
    </svg>
  );
}

/** Scales with the font size, so set a text class to resize it. */
export function Logo({ className }: { className?: string }): ReactNode {
  return (
    <span
      className={cn(
        'inline-flex items-center gap-[0.3em] text-xl font-extrabold tracking-[-0.045em] text-ink',
        className,
      )}
    >
      <LogoMark className="size-[1.45em]" />
      Brewski
    </span>
  );
}
