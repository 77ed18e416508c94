import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BooksHeader } from '#components/books/books-header.tsx';
import { loadPeriod } from '#components/books/load-period.ts';
import { MarkedExports } from '#components/books/marked-exports.tsx';
import { PeriodDownloads } from '#components/books/period-downloads.tsx';
import { PeriodFilter } from '#components/books/period-filter.tsx';
import type { SearchParams } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Export your books' };

export default async function ExportPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { team, today, period } = await loadPeriod(searchParams);
  return (
    <>
      <BooksHeader current="/invoices/export" period={period} description="Files for your accountant, or for Xero." />
      <PeriodFilter allowsAll period={period} today={today} />
      <div className="space-y-8">
        <PeriodDownloads teamId={team.id} period={period} />
        <MarkedExports team={team} period={period} searchParams={searchParams} />
      </div>
    </>
  );
}
