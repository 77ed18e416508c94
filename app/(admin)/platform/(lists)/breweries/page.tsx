import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { SettingSwitch } from '#components/platform/setting-switch.tsx';
import { StandingBadge } from '#components/platform/standing-badge.tsx';
import { StandingFilters } from '#components/platform/standing-filters.tsx';
import { disputesInWords } from '#components/platform/trade-figures.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listPlatformTeams, type PlatformTeam } from '#lib/platform/find-teams.ts';
import { getPlatformSettings } from '#lib/platform/settings.ts';

export const metadata: Metadata = { title: 'Breweries' };

const COLUMNS: Column<PlatformTeam>[] = [
  {
    header: 'Brewery',
    cell: ({ name, contactEmail, members }) => (
      <span className="wrap-anywhere">
        {name} <span className="block text-xs font-normal text-muted">{contactEmail ?? members[0]?.user.email}</span>
      </span>
    ),
  },
  { header: 'Standing', phone: 'aside', cell: ({ standing }) => <StandingBadge standing={standing} /> },
  { header: 'Stripe', cell: ({ takesPayments }) => (takesPayments ? 'Ready' : 'Not ready') },
  { header: 'Joined', className: 'whitespace-nowrap', cell: ({ createdAt }) => formatDate(createdAt) },
  { header: 'Sales', align: 'right', cell: ({ paidMinor }) => <Money minor={paidMinor} /> },
  { header: 'Disputes', align: 'right', cell: disputesInWords },
  { header: 'Owes', align: 'right', cell: ({ owedMinor }) => <Money minor={owedMinor} /> },
];

export default async function BreweriesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const [isOperator, { approveBreweries }, { results, ...paging }] = await Promise.all([
    canOperate(),
    load(getPlatformSettings, {}),
    load(listPlatformTeams, inputFromUrl(listPlatformTeams, searchParams)),
  ]);
  return (
    <>
      <SettingSwitch setting="approveBreweries" isOn={approveBreweries} editable={isOperator} />
      <StandingFilters label="Search breweries" standings={['pending', 'approved', 'suspended']} />
      <DataTable
        label="Breweries"
        columns={COLUMNS}
        rows={results}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/platform/breweries/${id}`}
        empty={
          <EmptyState
            icon={<SearchX />}
            tone="neutral"
            title="No breweries to show"
            description="Search by name, town, staff, email or AWRS number."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/breweries" searchParams={searchParams} />
    </>
  );
}
