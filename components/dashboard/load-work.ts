import { loadFeatures } from '#components/admin/load-features.ts';
import { load } from '#lib/api/pages.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import { getDashboard } from '#lib/dashboard/get-dashboard.ts';
import type { Dashboard } from '#lib/dashboard/schemas.ts';
import { listDebtors } from '#lib/debtors/list-debtors.ts';
import type { AgedBalance, Debtor } from '#lib/debtors/schemas.ts';
import { listRuns } from '#lib/runs/find-runs.ts';
import { listUnplannedStops } from '#lib/runs/list-unplanned.ts';
import type { RunSummary } from '#lib/runs/schemas.ts';

const SHOWN = 5;

interface Queue<Item> {
  total: number;
  first: Item[];
}

/** What the dashboard's list is made from. */
export interface Work {
  dashboard: Dashboard;
  runsToday: Queue<RunSummary>;
  runsTomorrow: Queue<RunSummary>;
  failedStops: Queue<OutputOf<typeof listUnplannedStops>['stops'][number]>;
  /** A brewery that has never sold on account has none. */
  owed?: AgedBalance;
  mostOverdue: Debtor[];
  timeZone: string;
  renderedAt: number;
}

const queueOf = <Item>(all: Item[] = []): Queue<Item> => ({ total: all.length, first: all.slice(0, SHOWN) });

export async function loadWork({ id: teamId, timeZone }: ActorTeam): Promise<Work> {
  const uses = await loadFeatures(teamId);
  const today = dayOf(now(), timeZone);
  const tomorrow = addDays(today, 1);
  const [{ dashboard }, runs, failed, debtors] = await Promise.all([
    load(getDashboard, { teamId }),
    uses.runs ? load(listRuns, { teamId, from: today, to: tomorrow, direction: 'asc', pageSize: 200 }) : null,
    uses.runs ? load(listUnplannedStops, { teamId, failed: true }) : null,
    uses.credit ? load(listDebtors, { teamId, pageSize: SHOWN }) : null,
  ]);
  const runsOn = (day: string): Queue<RunSummary> =>
    queueOf(runs?.results.filter(({ date, status }) => date === day && status !== 'finished'));
  return {
    dashboard,
    runsToday: runsOn(today),
    runsTomorrow: runsOn(tomorrow),
    failedStops: queueOf(failed?.stops),
    owed: debtors?.totals,
    mostOverdue: debtors?.results.filter(({ overdueMinor }) => overdueMinor > 0) ?? [],
    timeZone,
    renderedAt: now().getTime(),
  };
}
