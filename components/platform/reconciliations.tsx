import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Stat } from '#components/ui/stat.tsx';
import { formatDateTime, plural } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { Problem } from '#lib/webhooks/reconciliation/problem.ts';
import type { listReconciliations } from '#lib/webhooks/reconciliation/runs.ts';

type Run = OutputOf<typeof listReconciliations>['results'][number];

function linkOf(problem: Problem): { href: string; children: string } | null {
  const { orderId, orderNumber, invoicePaymentId, invoicePaymentNumber, paymentIntentId } = problem;
  if (invoicePaymentId)
    return { href: `/platform/card-payments/${invoicePaymentId}`, children: `Card payment ${invoicePaymentNumber}` };
  if (orderId) return { href: `/platform/orders/${orderId}`, children: `Order ${orderNumber}` };
  if (!paymentIntentId) return null;
  return { href: queryHref('/platform/events', {}, { search: paymentIntentId }), children: 'Its events' };
}

export function LatestReconciliation({ run }: { run: Run | undefined }): ReactNode {
  if (!run) return <Notice tone="neutral">No runs yet. The first starts within ten minutes.</Notice>;
  const ranAt = formatDateTime(run.finishedAt);
  return (
    <div className="space-y-3">
      {run.problems.length === 0 ? (
        <Notice tone="success" title="Everything agrees with Stripe">
          Last checked {ranAt}.
        </Notice>
      ) : (
        <p className="text-sm font-medium">
          The last run, on {ranAt}, left {plural(run.problems.length, 'problem')} to look at.
        </p>
      )}
      {run.problems.map((problem, index) => {
        const link = linkOf(problem);
        return (
          <Notice key={index} tone="warning" action={link && <ButtonLink variant="secondary" size="sm" {...link} />}>
            {problem.message}
          </Notice>
        );
      })}
      <div className="grid grid-cols-3 gap-3">
        <Stat label="Orders checked" value={run.ordersChecked} />
        <Stat label="Orders repaired" value={run.ordersRepaired} />
        <Stat label="Events recovered" value={run.eventsRecovered} />
      </div>
    </div>
  );
}

function Problems({ problems }: Pick<Run, 'problems'>): ReactNode {
  if (problems.length === 0) return <span className="text-muted">None</span>;
  return (
    <details>
      <summary className="cursor-pointer font-medium text-warning">{plural(problems.length, 'problem')}</summary>
      <ul className="mt-2 max-w-sm space-y-2 text-left">
        {problems.map((problem, index) => {
          const link = linkOf(problem);
          return (
            <li key={index}>
              {problem.message} {link && <Link className="link" {...link} />}
            </li>
          );
        })}
      </ul>
    </details>
  );
}

export function ReconciliationRuns({ runs }: { runs: Run[] }): ReactNode {
  return (
    <DataTable
      label="Reconciliation runs"
      rows={runs}
      rowKey={(run) => run.id}
      columns={[
        { header: 'Run', cell: (run) => formatDateTime(run.startedAt) },
        { header: 'Problems', cell: (run) => <Problems problems={run.problems} /> },
        { header: 'Orders checked', align: 'right', cell: (run) => run.ordersChecked },
        { header: 'Repaired', align: 'right', cell: (run) => run.ordersRepaired },
        { header: 'Events recovered', align: 'right', cell: (run) => run.eventsRecovered },
      ]}
    />
  );
}
