import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { StandingBadge } from '#components/platform/standing-badge.tsx';
import { StandingFilters } from '#components/platform/standing-filters.tsx';
import { disputesInWords } from '#components/platform/trade-figures.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate, plural } from '#lib/core/format.ts';
import { listPlatformUsers, type PlatformUser } from '#lib/platform/find-users.ts';

export const metadata: Metadata = { title: 'Users' };

const COLUMNS: Column<PlatformUser>[] = [
  {
    header: 'User',
    cell: ({ name, email }) => (
      <span className="wrap-anywhere">
        {name} <span className="block text-xs font-normal text-muted">{email}</span>
      </span>
    ),
  },
  { header: 'Standing', phone: 'aside', cell: ({ standing }) => <StandingBadge standing={standing} /> },
  {
    header: 'Team',
    className: 'wrap-anywhere',
    cell: ({ teams }) => (teams.length > 1 ? plural(teams.length, 'team') : teams[0]?.name),
  },
  { header: 'Joined', className: 'whitespace-nowrap', cell: ({ createdAt }) => formatDate(createdAt) },
  { header: 'Purchases', align: 'right', cell: ({ paidMinor }) => <Money minor={paidMinor} /> },
  { header: 'Disputes', align: 'right', cell: disputesInWords },
];

export default async function UsersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { results, ...paging } = await load(listPlatformUsers, inputFromUrl(listPlatformUsers, searchParams));
  return (
    <>
      <StandingFilters label="Search users" standings={['active', 'suspended']} />
      <DataTable
        label="Users"
        columns={COLUMNS}
        rows={results}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/platform/users/${id}`}
        empty={
          <EmptyState
            icon={<SearchX />}
            tone="neutral"
            title="No users to show"
            description="Search by name or email."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/users" searchParams={searchParams} />
    </>
  );
}
