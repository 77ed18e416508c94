import { Route } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadVans } from '#components/runs/loaders.ts';
import { NewRunButton } from '#components/runs/new-run-button.tsx';
import { RunsHeader } from '#components/runs/runs-header.tsx';
import { RunsTable } from '#components/runs/runs-table.tsx';
import { ToPlan } from '#components/runs/to-plan.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { listRuns } from '#lib/runs/find-runs.ts';
import { listUnplannedStops } from '#lib/runs/list-unplanned.ts';

export const metadata: Metadata = { title: 'Runs' };

export default async function RunsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const teamId = team.id;
  const [{ results, ...paging }, unplanned, vans] = await Promise.all([
    load(listRuns, { teamId, when: 'upcoming', page: inputFromUrl(listRuns, searchParams).page }),
    load(listUnplannedStops, { teamId }),
    loadVans(teamId),
  ]);
  const today = dayOf(now(), team.timeZone);
  return (
    <>
      <RunsHeader
        tab="Coming up"
        action={canManage(team) && <NewRunButton teamId={teamId} vans={vans} date={today} />}
      />
      <div className="mb-8">
        <RunsTable
          runs={results}
          empty={
            <EmptyState
              icon={<Route />}
              title="No runs coming up"
              description="A run is a day’s stops for one van, with a load sheet and a page for the driver’s phone."
              className="py-8"
            />
          }
        />
        <Pagination {...paging} pathname="/runs" searchParams={searchParams} />
      </div>
      <ToPlan team={team} {...unplanned} />
    </>
  );
}
