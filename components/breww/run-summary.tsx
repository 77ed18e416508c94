import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { BrewwRun } from '#lib/breww/schemas.ts';
import { OrdersErrorNotice } from './orders-error-notice.tsx';
import { RunProgress } from './run-progress.tsx';
import { BREWW_PATH, runOutcome } from './run-words.ts';

export function RunSummary({ run }: { run: BrewwRun }): ReactNode {
  const isImport = run.kind === 'import';
  if (run.status === 'running') {
    return (
      <Card className="space-y-3">
        <RunProgress key={run.id} run={run} />
        <p className="text-sm text-muted">You can leave this page. It carries on without you.</p>
      </Card>
    );
  }
  const link = (href: string, label: string): ReactNode =>
    isImport && (
      <ButtonLink href={href} variant="secondary" size="sm">
        {label}
      </ButtonLink>
    );
  if (run.status === 'failed') {
    return (
      <Notice tone="danger" role="alert" title={run.error} action={link(`${BREWW_PATH}/import`, 'Import again')}>
        {run.formatsLinked > 0
          ? 'The beers imported so far are kept. Importing again brings in the rest.'
          : 'Nothing was changed.'}
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="success" role="status" title={runOutcome(run)} action={link('/beers', 'See your beers')}>
        {isImport &&
          run.beersAdded > 0 &&
          'Their stock now follows Breww. New beers declare gluten: check allergens, and add tasting notes, on each beer’s page.'}
      </Notice>
      <OrdersErrorNotice reason={run.ordersError} />
    </>
  );
}
