import { SearchX, UserRoundCheck } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { PayersTable } from '#components/bank/payers-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBankPayers } from '#lib/bank/payers.ts';

export const metadata: Metadata = { title: 'Remembered payers' };

export default async function PayersPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { search, page } = inputFromUrl(listBankPayers, searchParams);
  const { results, ...paging } = await load(listBankPayers, { teamId: team.id, search, page });
  const empty = search ? (
    <EmptyState icon={<SearchX />} title="Nothing matches" description="Try the name as your bank shows it." />
  ) : (
    <EmptyState
      icon={<UserRoundCheck />}
      title="No payers yet"
      description="A name is remembered when you confirm a payment."
    />
  );
  return (
    <>
      <PageHeader
        title="Remembered payers"
        description="A payment from one of these names is matched to its client, even without a reference."
        back={{ href: '/bank', label: 'Bank' }}
      />
      <SearchBox label="Search payers" param="search" className="mb-4 sm:max-w-sm" />
      <PayersTable payers={results} editable={canManage(team)} empty={empty} />
      <Pagination {...paging} pathname="/bank/payers" searchParams={searchParams} />
    </>
  );
}
