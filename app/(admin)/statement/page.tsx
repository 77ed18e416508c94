import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { DebtSection } from '#components/statement/debt-section.tsx';
import { PeriodPicker } from '#components/statement/period-picker.tsx';
import { choosePeriod } from '#components/statement/periods.ts';
import { StatementEntries, StatementTotals } from '#components/statement/statement-figures.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { getDebt } from '#lib/payments/debts/get-debt.ts';
import { getStatement } from '#lib/payments/get-statement.ts';

export const metadata: Metadata = { title: 'Statement' };

export default async function StatementPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page, from, to } = inputFromUrl(getStatement, searchParams);
  const today = dayOf(now(), team.timeZone);
  const period = choosePeriod(today, { from, to });
  const [{ results, totals, ...paging }, debt] = await Promise.all([
    load(getStatement, { teamId: team.id, page, ...period }),
    load(getDebt, { teamId: team.id }),
  ]);

  return (
    <>
      <PageHeader
        title="Statement"
        description="What each order put into your Stripe balance, or took out. Stripe pays that balance to your bank."
        className="mb-3"
        actions={<ExportLink of="ledger" query={{ teamId: team.id, ...period }} />}
      />
      <div className="space-y-6">
        <DebtSection debt={debt} />
        <PeriodPicker period={period} today={today} />
        <StatementTotals totals={totals} />
        <StatementEntries entries={results} timeZone={team.timeZone} />
      </div>
      <Pagination {...paging} pathname="/statement" searchParams={searchParams} />
    </>
  );
}
