import { HandCoins } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { BreweryLimitDialog, DefaultLimitDialog } from '#components/platform/debt-limit-dialogs.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatMoney } from '#lib/core/format.ts';
import { listDebts } from '#lib/payments/debts/platform-debts.ts';

export const metadata: Metadata = { title: 'Debts' };

export default async function DebtsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [isOperator, searchParams] = await Promise.all([canOperate(), props.searchParams]);
  const input = inputFromUrl(listDebts, searchParams);
  const { results, owedMinor, waitingMinor, defaultLimitMinor, ...paging } = await load(listDebts, input);
  return (
    <>
      <section aria-label="Totals" className="mb-6 grid grid-cols-2 gap-3 lg:grid-cols-3">
        <Stat label="Owed by breweries" value={<Money minor={owedMinor} />} hint="Taken from their next sales" />
        <Stat
          label="Refunds waiting"
          value={<Money minor={waitingMinor} />}
          hint="Past a brewery’s limit"
          className={waitingMinor > 0 ? 'border-warning' : undefined}
        />
        <Stat
          label="Default limit"
          value={<Money minor={defaultLimitMinor} />}
          hint="The most that you pay for one brewery’s refunds"
          className="max-lg:col-span-2"
        />
      </section>
      <div className="mb-4 flex flex-wrap justify-between gap-2">
        <SearchBox label="Find any brewery" param="search" className="grow sm:max-w-sm" />
        {isOperator && <DefaultLimitDialog limitMinor={defaultLimitMinor} />}
      </div>
      <DataTable
        label="Debts"
        rows={results}
        rowKey={(brewery) => brewery.teamId}
        columns={[
          { header: 'Brewery', cell: (brewery) => brewery.teamName },
          { header: 'Owes', align: 'right', cell: (brewery) => <Money minor={brewery.owedMinor} /> },
          { header: 'Refunds waiting', align: 'right', cell: (brewery) => <Money minor={brewery.waitingMinor} /> },
          {
            header: 'Limit',
            align: 'right',
            cell: ({ limitMinor, hasOwnLimit }) => `${formatMoney(limitMinor)}${hasOwnLimit ? '' : ' (default)'}`,
          },
          {
            header: 'Actions',
            hideHeader: true,
            align: 'right',
            cell: (brewery) =>
              isOperator && <BreweryLimitDialog brewery={brewery} defaultLimitMinor={defaultLimitMinor} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<HandCoins />}
            tone="neutral"
            title={input.search ? 'No brewery matches that' : 'No brewery owes anything'}
            description="A brewery owes the platform when its Stripe balance cannot cover a refund or a lost dispute."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/debts" searchParams={searchParams} />
    </>
  );
}
