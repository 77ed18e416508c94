import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { listFailedJobs } from '#lib/webhooks/failed-jobs.ts';
import { RetryButton } from './buttons.tsx';
import { LastError } from './last-error.tsx';

type FailedJob = OutputOf<typeof listFailedJobs>['results'][number];

const COLUMNS: Column<FailedJob>[] = [
  {
    header: 'Job',
    cell: (job) => (
      <div className="first-letter:uppercase">
        {job.name.replaceAll('-', ' ')}
        {job.orderId && (
          <Link href={`/platform/orders/${job.orderId}`} className="ml-2 link font-normal">
            View order
          </Link>
        )}
        {job.invoicePaymentId && (
          <Link href={`/platform/card-payments/${job.invoicePaymentId}`} className="ml-2 link font-normal">
            View card payment
          </Link>
        )}
        <LastError>{job.lastError}</LastError>
      </div>
    ),
  },
  { header: 'Tries', align: 'right', cell: (job) => job.attempts },
  {
    header: 'Next try',
    className: 'whitespace-nowrap',
    cell: (job) => (job.nextTryAt ? formatDateTime(job.nextTryAt) : <Badge tone="danger">Given up</Badge>),
  },
];

const RETRY: Column<FailedJob> = {
  header: 'Retry',
  hideHeader: true,
  align: 'right',
  className: 'whitespace-nowrap',
  cell: (job) => <RetryButton jobId={job.id} />,
};

export function JobsTable({ jobs, canRetry }: { jobs: FailedJob[]; canRetry: boolean }): ReactNode {
  return (
    <DataTable
      label="Failed jobs"
      columns={canRetry ? [...COLUMNS, RETRY] : COLUMNS}
      rows={jobs}
      rowKey={(job) => job.id}
      empty={
        <EmptyState
          icon={<CircleCheck />}
          tone="success"
          title="No failed jobs"
          description="An email, event or call to Stripe that fails is listed here until it succeeds."
        />
      }
    />
  );
}
