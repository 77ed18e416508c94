import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import type { RunSummary } from '#lib/runs/schemas.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';

export const overloadOf = ({ van, weightKg }: RunSummary): number =>
  Math.max(0, weightKg - (van?.maxLoadKg ?? Infinity));

export function weightAgainstLimit({ van, weightKg }: RunSummary): string {
  return van ? `${weightKg.toLocaleString('en-GB')} of ${formatWeight(van.maxLoadKg)}` : formatWeight(weightKg);
}

export function RunBadges({ run }: { run: RunSummary }): ReactNode {
  const { status, stopCounts } = run;
  const made = stopCounts.done + stopCounts.failed;
  return (
    <span className="inline-flex flex-wrap gap-1.5 max-md:justify-end">
      {status === 'planned' && <Badge>Planned</Badge>}
      {status === 'out' && (
        <Badge tone="info" dot>
          Out{made > 0 && `, ${made} of ${made + stopCounts.pending}`}
        </Badge>
      )}
      {status === 'finished' && <Badge tone="success">Finished</Badge>}
      {stopCounts.failed > 0 && <Badge tone="danger">{stopCounts.failed} failed</Badge>}
      {status === 'planned' && overloadOf(run) > 0 && <Badge tone="danger">Too heavy</Badge>}
    </span>
  );
}
