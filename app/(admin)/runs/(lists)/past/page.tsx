import { Route } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { RunsHeader } from '#components/runs/runs-header.tsx';
import { RunsTable } from '#components/runs/runs-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listRuns } from '#lib/runs/find-runs.ts';

export const metadata: Metadata = { title: 'Past runs' };

export default async function PastRunsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page } = inputFromUrl(listRuns, searchParams);
  const { results, ...paging } = await load(listRuns, { teamId: team.id, when: 'past', page });
  return (
    <>
      <RunsHeader tab="Past" />
      <RunsTable
        runs={results}
        empty={
          <EmptyState icon={<Route />} title="No past runs" description="A run moves here once its day is over." />
        }
      />
      <Pagination {...paging} pathname="/runs/past" searchParams={searchParams} />
    </>
  );
}
