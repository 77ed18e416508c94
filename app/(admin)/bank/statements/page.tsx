import { Landmark } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { StatementsTable } from '#components/bank/statements-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listBankStatements } from '#lib/bank/statements.ts';

export const metadata: Metadata = { title: 'Uploaded bank statements' };

export default async function StatementsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page } = inputFromUrl(listBankStatements, searchParams);
  const { results, ...paging } = await load(listBankStatements, { teamId: team.id, page });
  return (
    <>
      <PageHeader
        title="Uploaded bank statements"
        description="Each is listed with the payments that it was the first to have. The files themselves are not kept."
        back={{ href: '/bank', label: 'Bank' }}
      />
      <StatementsTable
        statements={results}
        timeZone={team.timeZone}
        editable={canManage(team)}
        empty={
          <EmptyState icon={<Landmark />} title="No statements yet" description="They are uploaded on the Bank page." />
        }
      />
      <Pagination {...paging} pathname="/bank/statements" searchParams={searchParams} />
    </>
  );
}
