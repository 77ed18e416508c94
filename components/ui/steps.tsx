import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn.ts';

interface StepsProps {
  label: string;
  steps: readonly { label: string; description?: ReactNode }[];
  /** The index of the step under way; `steps.length` when all are done. */
  current: number;
  /** For a tracker, whose current step is the last thing that happened. */
  currentIsDone?: boolean;
  className?: string;
}

export function Steps({ label, steps, current, currentIsDone = false, className }: StepsProps): ReactNode {
  return (
    <ol aria-label={label} className={cn('@container isolate flex w-full', className)}>
      {steps.map((step, index) => {
        const reached = index <= current;
        const done = currentIsDone ? reached : index < current;
        return (
          <li
            key={step.label}
            aria-current={index === current ? 'step' : undefined}
            className="relative min-w-0 flex-1 px-0.5 text-center"
          >
            {index > 0 && (
              <span
                aria-hidden
                className={cn(
                  'absolute top-[11px] right-1/2 -z-1 h-0.5 w-full',
                  reached ? 'bg-accent' : 'bg-line-strong',
                )}
              />
            )}
            <span
              aria-hidden
              className={cn(
                'mx-auto grid size-6 place-items-center rounded-full border-2',
                reached ? 'border-accent' : 'border-line-strong',
                done ? 'bg-accent text-on-accent' : 'bg-surface',
              )}
            >
              {done && <Check className="size-3.5" strokeWidth={3} />}
              {reached && !done && <span className="size-2 rounded-full bg-accent-ink" />}
            </span>
            <p className={cn('mt-2 text-xs font-medium @md:text-sm', !reached && 'text-muted')}>
              {step.label}
              {done && <span className="sr-only"> (done)</span>}
            </p>
            {step.description && <p className="mt-0.5 text-xs text-muted">{step.description}</p>}
          </li>
        );
      })}
    </ol>
  );
}
