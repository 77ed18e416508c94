import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { canOperate } from '#components/platform/can-operate.ts';
import { EventsTable } from '#components/platform/events-table.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listStripeEvents } from '#lib/webhooks/stored-events.ts';

export const metadata: Metadata = { title: 'Stripe events' };

export default async function EventsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { results, ...paging } = await load(listStripeEvents, inputFromUrl(listStripeEvents, searchParams));
  return (
    <>
      <div className="mb-4 flex justify-between gap-2">
        <SearchBox label="Search events" placeholder="Type or Stripe id" param="search" className="grow sm:max-w-sm" />
        <QuerySelect
          param="unfinished"
          label="Events to show"
          placeholder="All events"
          options={[{ value: 'true', label: 'Unfinished only' }]}
          className="shrink-0"
        />
      </div>
      <EventsTable events={results} canReplay={await canOperate()} />
      <Pagination {...paging} pathname="/platform/events" searchParams={searchParams} />
    </>
  );
}
