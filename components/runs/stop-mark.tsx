import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { SOFT_TONE } from '#components/ui/tone.ts';
import type { DriverStop } from '#lib/runs/schemas.ts';
import { outcomeWords } from './describe.ts';

const MARK = 'grid size-7 shrink-0 place-items-center rounded-full text-sm font-semibold tabular-nums [&>svg]:size-4';

/** A stop's number, or its outcome once it has one. */
export function StopMark({ stop: { status, kind }, number }: { stop: DriverStop; number: number }): ReactNode {
  if (status !== 'done' && status !== 'failed') return <span className={cn(MARK, 'bg-ink/8')}>{number}</span>;
  return (
    <span
      role="img"
      aria-label={outcomeWords(kind)[status]}
      className={cn(MARK, SOFT_TONE[status === 'done' ? 'success' : 'danger'])}
    >
      {status === 'done' ? <Check aria-hidden /> : <X aria-hidden />}
    </span>
  );
}
