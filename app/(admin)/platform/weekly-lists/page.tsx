import { Send } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { PlatformMailingsTable } from '#components/weekly-list/mailings-table.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listPlatformMailings } from '#lib/weekly-list/mailings.ts';

export const metadata: Metadata = { title: 'Weekly lists' };

export default async function WeeklyListsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { breweryId, page } = inputFromUrl(listPlatformMailings, searchParams);
  const { results, ...paging } = await load(listPlatformMailings, { breweryId, page });
  return (
    <>
      <p className="mb-4 max-w-2xl text-sm text-muted">
        What {breweryId ? 'this brewery has' : 'breweries have'} emailed to clients. Many refusals or unsubscribes, with
        no orders, suggest spam. Suspending a brewery stops its list at once.
      </p>
      {results.length > 0 ? (
        <PlatformMailingsTable mailings={results} />
      ) : (
        <EmptyState
          icon={<Send />}
          title="No lists yet"
          description="Each one shows here as soon as it starts to go."
        />
      )}
      <Pagination {...paging} pathname="/platform/weekly-lists" searchParams={searchParams} />
    </>
  );
}
