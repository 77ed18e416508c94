import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Run } from '#lib/runs/schemas.ts';
import { kegsAndCasks } from '#lib/runs/vocabulary.ts';
import { stopHref } from './stop-details.tsx';

function linkTo(href: string, label: string): ReactNode {
  return (
    <ButtonLink href={href} variant="secondary" size="sm">
      {label}
    </ButtonLink>
  );
}

export function RunNotices({ run: { stops } }: { run: Run }): ReactNode {
  const failed = stops.filter(({ status, kind }) => status === 'failed' && kind !== 'empties');
  const removed = stops.filter(({ status }) => status === 'removed');
  const collected = kegsAndCasks({
    kegs: sumOf(stops, (stop) => stop.emptiesCollected.kegs),
    casks: sumOf(stops, (stop) => stop.emptiesCollected.casks),
  });
  return (
    <div className="mb-6 space-y-3 empty:hidden">
      {failed.length > 0 && (
        <Notice tone="danger" action={linkTo('/runs#to-plan', 'See what is to plan')}>
          {plural(failed.length, 'delivery', 'deliveries')} failed, and went back to be planned.
        </Notice>
      )}
      {removed.length > 0 && (
        <Notice tone="warning" title="No longer on this run">
          {removed.map((stop) => (
            <p key={stop.id}>
              <Link href={stopHref(stop)} className="link">
                {stop.name}
              </Link>
              : {stop.reason}
            </p>
          ))}
        </Notice>
      )}
      {collected && (
        <Notice tone="neutral" action={linkTo('/clients/empties', 'Go to empties')}>
          This run collected {collected}. Empties count once a manager confirms them.
        </Notice>
      )}
    </div>
  );
}
