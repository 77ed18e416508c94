import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BreweryBeers } from '#components/platform/brewery-beers.tsx';
import { BreweryDetails, SimilarBreweries } from '#components/platform/brewery-checks.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { TeamDecisions } from '#components/platform/decision-dialogs.tsx';
import { NotesAndHistory } from '#components/platform/notes-and-history.tsx';
import { StandingBadge } from '#components/platform/standing-badge.tsx';
import { SuspensionNotice } from '#components/platform/suspension-notice.tsx';
import { TradeFigures } from '#components/platform/trade-figures.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { getPlatformTeam } from '#lib/platform/find-teams.ts';

export const metadata: Metadata = { title: 'Brewery' };

interface BreweryPageProps {
  params: Promise<{ teamId: string }>;
  searchParams: Promise<SearchParams>;
}

export default async function BreweryPage(props: BreweryPageProps): Promise<ReactNode> {
  const { team } = await load(getPlatformTeam, await props.params);
  const { id, name, standing } = team;
  return (
    <>
      <PageHeader
        title={name}
        description={`Joined on ${formatDate(team.createdAt)}`}
        badge={<StandingBadge standing={standing} />}
        back={{ href: '/platform/breweries', label: 'Breweries' }}
        actions={(await canOperate()) && <TeamDecisions {...{ id, name, standing }} />}
      />
      <div className="space-y-6">
        <SuspensionNotice {...team} />
        <SimilarBreweries similar={team.similar} />
        <TradeFigures figures={team} label="Sales" search={name}>
          <Stat
            label="Owes the platform"
            value={<Money minor={team.owedMinor} />}
            href={`/platform/debts?${new URLSearchParams({ search: name })}`}
            className="max-lg:col-span-2"
          />
        </TradeFigures>
        <div className="grid gap-6 lg:grid-cols-2">
          <BreweryDetails team={team} />
          <NotesAndHistory subjectId={id} />
        </div>
        <Link href={`/platform/weekly-lists?breweryId=${id}`} className="block w-fit link py-1 text-sm">
          See the weekly lists that it has sent
        </Link>
        <BreweryBeers teamId={id} searchParams={await props.searchParams} />
      </div>
    </>
  );
}
