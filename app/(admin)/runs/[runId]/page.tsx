import { MapPin } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AddStops } from '#components/runs/detail/add-stops.tsx';
import { LiveRun } from '#components/runs/detail/live-run.tsx';
import { RunActions } from '#components/runs/detail/run-actions.tsx';
import { RunLoad } from '#components/runs/detail/run-load.tsx';
import { RunNotices } from '#components/runs/detail/run-notices.tsx';
import { StopList } from '#components/runs/detail/stop-list.tsx';
import { loadRun, loadVans } from '#components/runs/loaders.ts';
import { RunBadges } from '#components/runs/run-badges.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Section } from '#components/ui/section.tsx';
import { requireTeam } from '#lib/accounts/access.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { signedInActor } from '#lib/api/pages.ts';
import { formatDay, plural } from '#lib/core/format.ts';
import { runName, stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';

interface Props {
  params: Promise<{ runId: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: `Run on ${runName(await loadRun((await params).runId))}` };
}

export default async function RunPage({ params }: Props): Promise<ReactNode> {
  const [actor, run] = await Promise.all([signedInActor(), loadRun((await params).runId)]);
  const team = requireTeam(actor, run.teamId, 'member');
  const viewer = { timeZone: team.timeZone, canEdit: canManage(team) };
  return (
    <>
      <PageHeader
        back={{ href: '/runs', label: 'Runs' }}
        title={formatDay(run.date)}
        badge={<RunBadges run={run} />}
        description={`${vanAndDriver(run)} · ${plural(stopTotal(run), 'stop')}`}
        actions={<RunActions run={run} vans={await loadVans(team.id)} {...viewer} />}
      />
      <RunNotices run={run} />
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem] lg:[&>section>div:first-child]:min-h-9">
        <Section title="Stops" actions={viewer.canEdit && <AddStops run={run} />}>
          {stopTotal(run) > 0 ? (
            <StopList run={run} {...viewer} />
          ) : (
            <EmptyState
              icon={<MapPin />}
              title="No stops yet"
              description="Add orders, and they are sorted by postcode."
            />
          )}
        </Section>
        <RunLoad run={run} />
      </div>
      <LiveRun run={run} />
    </>
  );
}
