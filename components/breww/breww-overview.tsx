import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBrewwRuns } from '#lib/breww/history.ts';
import { getBrewwStatus } from '#lib/breww/status.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { BrewwCard } from './breww-card.tsx';
import { HistoryTable } from './history-table.tsx';
import { BREWW_PATH } from './run-words.ts';
import { SitePicker } from './site-picker.tsx';
import { PriceSwitch } from './sync-controls.tsx';
import { UnrecordedNotice } from './unrecorded-notice.tsx';

export async function BrewwOverview({
  team,
  searchParams,
}: {
  team: ActorTeam;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const teamId = team.id;
  const [{ status }, { results, ...page }] = await Promise.all([
    load(getBrewwStatus, { teamId }),
    load(listBrewwRuns, { ...inputFromUrl(listBrewwRuns, searchParams), teamId }),
  ]);
  return (
    <>
      <UnrecordedNotice team={team} />
      <div className="mb-8 grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <BrewwCard team={team} linked={false} />
        <Card className="space-y-4 text-sm">
          <h2 className="text-base font-semibold tracking-tight">How syncing works</h2>
          <p>
            Every 15 minutes, or less often for a very large catalogue, your stock is set to Breww’s count less what its{' '}
            <Link href={`${BREWW_PATH}/orders`} className="link">
              confirmed orders
            </Link>{' '}
            promise. Beer on open orders here stays set aside. A sync that fails changes nothing.
          </p>
          <p>To hold some stock back, or to sell cases from singles, open the beer’s page.</p>
          <PriceSwitch teamId={teamId} status={status} />
          <SitePicker teamId={teamId} status={status} />
        </Card>
      </div>
      <Section title="History" description="The last 30 days. Scheduled syncs that changed nothing are left out.">
        <HistoryTable runs={results} timeZone={team.timeZone} />
        <Pagination {...page} pathname={BREWW_PATH} searchParams={searchParams} />
      </Section>
    </>
  );
}
