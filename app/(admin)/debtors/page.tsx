import { CircleCheck, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { AgedSummary } from '#components/debtors/aged-summary.tsx';
import { AsAtField } from '#components/debtors/as-at-field.tsx';
import { DebtorsHeader } from '#components/debtors/debtors-header.tsx';
import { DebtorsTable } from '#components/debtors/debtors-table.tsx';
import { NoEmailNotice } from '#components/debtors/no-email-notice.tsx';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { formatDate } from '#lib/core/format.ts';
import { listDebtors } from '#lib/debtors/list-debtors.ts';

export const metadata: Metadata = { title: 'Debtors' };

const SHOWN = [
  { value: 'all', label: 'Everyone' },
  { value: 'overdue', label: 'Overdue' },
  { value: 'queried', label: 'With a query' },
  { value: 'in_credit', label: 'With credit' },
  { value: 'no_email', label: 'Overdue, no email' },
];

const SORTS = [
  { value: 'overdue', label: 'Most overdue' },
  { value: 'daysOverdue', label: 'Longest overdue' },
  { value: 'balance', label: 'Largest balance' },
  { value: 'name', label: 'By name' },
];

export default async function DebtorsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const query = { ...inputFromUrl(listDebtors, searchParams), teamId: team.id };
  const { results, totals, asAt, withoutEmail, ...paging } = await load(listDebtors, query);
  const { search, show = 'all', sort } = query;
  const today = dayOf(now(), team.timeZone);
  const isToday = asAt === today;
  const empty =
    search || show !== 'all' || paging.total > 0 ? (
      <EmptyState icon={<SearchX />} title="No one matches" description="Try another name, or show everyone." />
    ) : (
      <EmptyState
        icon={<CircleCheck />}
        tone="success"
        title={isToday ? 'Nobody owes you anything' : 'Nothing was owed on that day'}
        description="An order on account shows here from when you dispatch it until it is paid."
      />
    );
  return (
    <>
      <DebtorsHeader
        current="/debtors"
        description={`What your clients owe${isToday ? '' : ` as at ${formatDate(asAt, 'UTC')}`}, by how far past its due date it is.`}
        actions={paging.total > 0 && <ExportLink of="debtors" query={{ teamId: team.id, asAt, search, show, sort }} />}
      />
      <div className="space-y-4">
        {isToday && show !== 'no_email' && <NoEmailNotice count={withoutEmail} />}
        <div className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
          <SearchBox label="Search clients" param="search" className="grow max-sm:col-span-2 sm:mr-auto sm:max-w-xs" />
          <AsAtField asAt={asAt} today={today} />
          <QuerySelect param="show" label="Show" defaultValue="all" options={SHOWN} />
          <QuerySelect param="sort" label="Sort" defaultValue="overdue" options={SORTS} />
        </div>
        {paging.total > 0 && (
          <Card role="region" aria-label="Totals">
            <AgedSummary totals={totals} />
          </Card>
        )}
        <DebtorsTable debtors={results} canRemind={isToday && canManage(team)} empty={empty} />
      </div>
      <Pagination {...paging} pathname="/debtors" searchParams={searchParams} />
    </>
  );
}
