import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { formatDay } from '#lib/core/format.ts';
import type { RunSummary } from '#lib/runs/schemas.ts';
import { stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';
import { RunBadges, weightAgainstLimit } from './run-badges.tsx';

const COLUMNS: Column<RunSummary>[] = [
  { header: 'Day', cell: (run) => formatDay(run.date) },
  { header: 'Van', cell: vanAndDriver },
  { header: 'Status', phone: 'aside', cell: (run) => <RunBadges run={run} /> },
  { header: 'Stops', align: 'right', cell: stopTotal },
  { header: 'Load', align: 'right', cell: weightAgainstLimit },
];

export function RunsTable({ runs, empty }: { runs: RunSummary[]; empty: ReactNode }): ReactNode {
  return (
    <DataTable
      label="Runs"
      columns={COLUMNS}
      rows={runs}
      rowKey={(run) => run.id}
      rowHref={(run) => `/runs/${run.id}`}
      empty={empty}
    />
  );
}
