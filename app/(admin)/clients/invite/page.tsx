import { MailCheck } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { InviteMany } from '#components/clients/logins/invite-many.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listClients } from '#lib/clients/list-clients.ts';
import { MAX_INVITED_AT_ONCE } from '#lib/clients/vocabulary.ts';

export const metadata: Metadata = { title: 'Invite clients' };

async function Invitees({ teamId, searchParams }: { teamId: string; searchParams: SearchParams }): Promise<ReactNode> {
  const { search, page } = inputFromUrl(listClients, searchParams);
  const query = { teamId, search, page, online: false, pageSize: MAX_INVITED_AT_ONCE };
  const { results, ...paging } = await load(listClients, query);
  return (
    <>
      <SearchBox label="Search clients" param="search" className="mb-4 sm:max-w-sm" />
      {results.length > 0 ? (
        <InviteMany
          teamId={teamId}
          clients={results.map(({ id, name, email, isInvited }) => ({ id, name, email, isInvited }))}
        />
      ) : (
        <EmptyState
          icon={<MailCheck />}
          tone="neutral"
          title={search ? `No client without a login matches “${search}”` : 'No one to invite'}
          description="Clients that you add or import are listed here until they have a login."
        />
      )}
      <Pagination {...paging} pathname="/clients/invite" searchParams={searchParams} />
    </>
  );
}

export default async function InviteClientsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  return (
    <div className="max-w-3xl">
      <PageHeader
        title="Invite clients to order online"
        description="Each gets an email with a link. Once they accept, they order in the shop at their own prices and terms, and see their invoices."
        back={{ href: '/clients', label: 'Clients' }}
      />
      {canManage(team) ? (
        <Invitees teamId={team.id} searchParams={searchParams} />
      ) : (
        <ReadOnlyState action="invite clients" />
      )}
    </div>
  );
}
