import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';
import { SOFT_TONE, type Tone } from './tone.ts';

interface BadgeProps extends ComponentProps<'span'> {
  tone?: Tone;
  dot?: boolean;
}

export function Badge({ tone = 'neutral', dot, className, children, ...props }: BadgeProps): ReactNode {
  return (
    <span
      className={cn(
        'inline-flex max-w-full items-center gap-1.5 rounded-md px-2 py-0.5 text-xs leading-4.5 font-medium whitespace-nowrap [&_svg]:size-3.5',
        SOFT_TONE[tone],
        className,
      )}
      {...props}
    >
      {dot && <span aria-hidden className="size-1.5 shrink-0 rounded-full bg-current" />}
      {children}
    </span>
  );
}
