import { SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { groupHref } from '#components/groups/describe.ts';
import { GROUP_SORTS } from '#components/groups/group-sorts.ts';
import { RetireOrRestore } from '#components/groups/retire-buttons.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listAllGroups } from '#lib/groups/list-groups.ts';
import type { Group } from '#lib/groups/schemas.ts';

export const metadata: Metadata = { title: 'All groups' };

const SORTS = [...GROUP_SORTS, { value: 'region', label: 'By region', query: { sort: 'region' } }] as const;
const STATUSES = [
  { value: 'active', label: 'Active' },
  { value: 'retired', label: 'Retired' },
];

export default async function AllGroupsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [searchParams, isOperator] = await Promise.all([props.searchParams, canOperate()]);
  const query = inputFromUrl(listAllGroups, {
    search: searchParams.q,
    status: searchParams.status,
    page: searchParams.page,
  });
  const sort = SORTS.find(({ value }) => value === searchParams.sort)?.query;
  const { results, page, pages, pageSize, total } = await load(listAllGroups, { ...query, ...sort });
  const actions = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    cell: (group: Group) => <RetireOrRestore group={group} />,
  } as const;
  return (
    <>
      <div className="mb-4 flex flex-wrap gap-2">
        <SearchBox label="Search all groups" className="mr-auto w-full sm:max-w-sm" />
        <QuerySelect param="status" label="Status" defaultValue="active" options={STATUSES} />
        <QuerySelect param="sort" label="Sort" defaultValue="name" options={SORTS} />
      </div>
      <DataTable
        label="All groups"
        rows={results}
        rowKey={(group) => group.id}
        rowHref={query.status === 'retired' ? undefined : groupHref}
        columns={[
          { header: 'Group', cell: (group) => group.name },
          { header: 'Region', cell: (group) => group.regionLabel },
          { header: 'Members', cell: (group) => group.members.length },
          { header: 'In the shop', cell: (group) => (group.shopVisible && group.status === 'active' ? 'Yes' : 'No') },
          { header: 'Created', cell: (group) => formatDate(group.createdAt) },
          ...(isOperator ? [actions] : []),
        ]}
        empty={
          <EmptyState
            icon={<SearchX />}
            tone="neutral"
            title="No groups to show"
            description="Search by name, address, region or description."
          />
        }
      />
      <Pagination {...{ page, pages, pageSize, total }} pathname="/platform/groups" searchParams={searchParams} />
    </>
  );
}
