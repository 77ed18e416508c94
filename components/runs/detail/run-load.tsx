import type { ReactNode } from 'react';
import { overloadOf, weightAgainstLimit } from '#components/runs/run-badges.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { Section } from '#components/ui/section.tsx';
import type { Run } from '#lib/runs/schemas.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';

function Limit({ run }: { run: Run }): ReactNode {
  const { van, weightKg } = run;
  if (!van) {
    return (
      <p className="text-muted">
        Give this run a{' '}
        <Link href="/runs/vans" className="link">
          van
        </Link>{' '}
        to see it against a limit.
      </p>
    );
  }
  const over = overloadOf(run);
  return (
    <>
      <Progress label="Load" value={weightKg} max={van.maxLoadKg} tone={over > 0 ? 'danger' : 'accent'} />
      <p className={over > 0 ? 'font-medium text-danger' : 'text-muted'}>
        {over > 0
          ? `${formatWeight(over)} over the limit.`
          : `Room for ${formatWeight(van.maxLoadKg - weightKg)} more.`}{' '}
        Weights are estimates.
      </p>
    </>
  );
}

export function RunLoad({ run }: { run: Run }): ReactNode {
  return (
    <Section title="Load">
      <Card flush className="text-sm">
        <div className="space-y-2 p-4">
          <p className="text-xl font-semibold tracking-tight tabular-nums">{weightAgainstLimit(run)}</p>
          <Limit run={run} />
        </div>
        {run.load.length > 0 && (
          <ul aria-label="Load by beer and format" className="divide-y border-t">
            {run.load.map((line, index) => (
              <li key={index} className="flex items-baseline gap-3 px-4 py-2">
                <span className="min-w-7 font-semibold tabular-nums">{line.quantity}×</span>
                <span className="min-w-0 grow">
                  <span className="block font-medium">{line.beerName}</span>
                  <span className="text-xs text-muted">{[line.format, line.teamName].filter(Boolean).join(' · ')}</span>
                </span>
              </li>
            ))}
          </ul>
        )}
      </Card>
    </Section>
  );
}
