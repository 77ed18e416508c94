import { Mail } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { DebtorsHeader } from '#components/debtors/debtors-header.tsx';
import { SentTable } from '#components/debtors/sent-table.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listAccountMail } from '#lib/debtors/mail/list-account-mail.ts';

export const metadata: Metadata = { title: 'Sent reminders' };

const KINDS = [
  { value: 'reminder', label: 'Reminders' },
  { value: 'statement', label: 'Statements' },
];

const STATUSES = [
  { value: 'sent', label: 'Sent' },
  { value: 'refused', label: 'Address refused' },
];

export default async function SentPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = { ...inputFromUrl(listAccountMail, searchParams), teamId: team.id };
  const { results, ...paging } = await load(listAccountMail, query);
  const whom = (query.clientId && results[0]?.clientName) || 'your clients';
  const isNarrowed = Boolean(query.clientId || query.kind || query.status) || paging.total > 0;
  return (
    <>
      <DebtorsHeader current="/debtors/sent" description={`The reminders and statements that went to ${whom}.`} />
      <div className="mb-4 grid grid-cols-2 gap-2 sm:flex">
        <QuerySelect param="kind" label="Kind" placeholder="Both kinds" options={KINDS} />
        <QuerySelect param="status" label="Outcome" placeholder="Any outcome" options={STATUSES} />
        {query.clientId && (
          <ButtonLink href="/debtors/sent" variant="ghost">
            Show every client
          </ButtonLink>
        )}
      </div>
      <SentTable
        mails={results}
        timeZone={team.timeZone}
        empty={
          <EmptyState
            icon={<Mail />}
            title={isNarrowed ? 'Nothing matches' : 'Nothing sent yet'}
            description="Each reminder and statement is listed here, with who it went to and what it asked for."
            action={!isNarrowed && <ButtonLink href="/debtors/reminders">Set up reminders</ButtonLink>}
          />
        }
      />
      <Pagination {...paging} pathname="/debtors/sent" searchParams={searchParams} />
    </>
  );
}
