import type { ReactNode } from 'react';
import { queryHref, type SearchParams } from '#components/ui/query-href.ts';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import type { FilterOption } from './filters.ts';
import { SORTS, VIEWS, type OrderSummary, type OrderView } from './views.ts';

interface OrdersToolbarProps {
  view: OrderView;
  summary: OrderSummary;
  searchParams: SearchParams;
  days: FilterOption[];
  zones: FilterOption[];
}

export function OrdersToolbar({ view, summary, searchParams, days, zones }: OrdersToolbarProps): ReactNode {
  const tabs = VIEWS.filter((one) => !one.onlyWhenUsed || one === view || summary[one.count] > 0).map((one) => ({
    label: one.label,
    href: queryHref('/orders', searchParams, { status: one.key, sort: null }),
    current: one === view,
    count: summary[one.count],
  }));
  return (
    <>
      <Tabs label="Order status" tabs={tabs} />
      <div className="my-3 grid grid-cols-3 gap-2 sm:flex sm:flex-wrap">
        <SearchBox
          label="Search orders"
          param="search"
          className="col-span-3 grow sm:mr-auto sm:max-w-xs sm:basis-40"
        />
        <QuerySelect
          param="day"
          label="Day that it goes out"
          placeholder="Any day"
          options={days}
          className="sm:w-44"
        />
        <QuerySelect param="zone" label="Zone" placeholder="Any zone" options={zones} className="sm:w-44" />
        <QuerySelect
          param="sort"
          label="Sort orders"
          defaultValue={view.sorts[0]}
          options={view.sorts.map((value) => ({ value, label: SORTS[value].label }))}
        />
      </div>
    </>
  );
}
