import { NotebookPen } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ClientsTabs } from '#components/clients/clients-tabs.tsx';
import { AccountRequestCard } from '#components/credit/account-request-card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listAccountRequests } from '#lib/clients/account-requests/list-requests.ts';
import { getCreditSettings } from '#lib/receivables/credit-settings.ts';

export const metadata: Metadata = { title: 'Account requests' };

export default async function AccountRequestsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const [{ results, ...paging }, { creditSettings }] = await Promise.all([
    load(listAccountRequests, { ...inputFromUrl(listAccountRequests, searchParams), teamId: team.id }),
    load(getCreditSettings, { teamId: team.id }),
  ]);
  const usual = { terms: creditSettings.terms, creditLimitMinor: creditSettings.creditLimitMinor };
  return (
    <>
      <PageHeader title="Clients" description="Pubs and shops that would like credit terms." className="mb-3" />
      <ClientsTabs current="requests" />
      {results.length > 0 ? (
        <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
          {results.map((request) => (
            <AccountRequestCard key={request.id} request={request} team={team} usual={usual} />
          ))}
        </div>
      ) : (
        <EmptyState
          key="empty"
          icon={<NotebookPen />}
          title="Nobody is waiting"
          description="Anyone can ask for an account from your page in the shop. We email you when one does."
        />
      )}
      <Pagination {...paging} pathname="/clients/requests" searchParams={searchParams} />
    </>
  );
}
