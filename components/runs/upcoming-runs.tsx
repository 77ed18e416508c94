import { CalendarDays, Route, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { QueueCard } from '#components/dashboard/queue-card.tsx';
import { load } from '#lib/api/pages.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import { listRuns } from '#lib/runs/find-runs.ts';
import { listUnplannedStops } from '#lib/runs/list-unplanned.ts';
import { stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';
import { RunBadges, weightAgainstLimit } from './run-badges.tsx';

const SHOWN = 5;

const queueOf = <Item,>(all: Item[]): { total: number; first: Item[] } => ({
  total: all.length,
  first: all.slice(0, SHOWN),
});

/** The dashboard's cards: today's runs, tomorrow's, and deliveries that failed. */
export async function UpcomingRuns({ team }: { team: ActorTeam }): Promise<ReactNode> {
  const today = dayOf(now(), team.timeZone);
  const tomorrow = addDays(today, 1);
  const [{ results }, failed] = await Promise.all([
    load(listRuns, { teamId: team.id, from: today, to: tomorrow, direction: 'asc', pageSize: 200 }),
    load(listUnplannedStops, { teamId: team.id, failed: true }),
  ]);
  const days = [
    { title: 'Today’s runs', date: today, icon: <Route aria-hidden /> },
    { title: 'Tomorrow’s runs', date: tomorrow, icon: <CalendarDays aria-hidden /> },
  ];
  if (results.length + failed.total === 0) return null;
  return (
    <section className="mb-4 flex flex-wrap gap-4 *:min-w-0 *:grow *:basis-76">
      <h2 className="sr-only">Runs</h2>
      {days.map(({ date, ...card }) => (
        <QueueCard
          key={date}
          {...card}
          tone="info"
          href="/runs"
          queue={queueOf(results.filter((run) => run.date === date))}
          row={(run) => ({
            href: `/runs/${run.id}`,
            title: vanAndDriver(run),
            detail: `${plural(stopTotal(run), 'stop')} · ${weightAgainstLimit(run)}`,
            aside: <RunBadges run={run} />,
          })}
        />
      ))}
      <QueueCard
        title="Not delivered"
        icon={<TriangleAlert aria-hidden />}
        tone="danger"
        href="/runs#to-plan"
        queue={queueOf(failed.stops)}
        row={(stop) => ({
          href: '/runs#to-plan',
          title: stop.name,
          detail: `#${stop.number} · ${stop.failure}`,
          aside: null,
        })}
      />
    </section>
  );
}
