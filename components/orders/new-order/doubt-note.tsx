import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { DOUBTS, type Doubt } from '#lib/clients/order-entry/doubts.ts';

interface DoubtNoteProps {
  said: string;
  doubt: Doubt;
  className?: string;
  /** Buttons that settle it. */
  children?: ReactNode;
}

/** Marks something that the assistant was unsure of, beside the field that it filled in. */
export function DoubtNote({ said, doubt, className, children }: DoubtNoteProps): ReactNode {
  return (
    <div
      role="note"
      className={cn(
        'flex flex-wrap items-center gap-x-3 gap-y-2 rounded-lg bg-warning-soft px-3 py-2 text-sm',
        className,
      )}
    >
      <p className="flex min-w-0 grow basis-56 gap-2 wrap-anywhere">
        <Sparkles aria-hidden className="mt-0.5 size-4 text-warning" />
        <span>
          <strong className="font-semibold">Check “{said}”.</strong> {DOUBTS[doubt]}
        </span>
      </p>
      {children && <div className="flex gap-2">{children}</div>}
    </div>
  );
}
