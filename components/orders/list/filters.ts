import type { SelectOption } from '#components/ui/input.tsx';
import type { SearchParams } from '#components/ui/query-href.ts';
import { addDays } from '#lib/core/calendar.ts';
import { calendarDate } from '#lib/core/fields.ts';
import { dayName } from './day-name.ts';
import type { Query } from './views.ts';

/** A choice in one of the list's filters, with what it asks of `listOrders`. */
export interface FilterOption extends SelectOption {
  query: Query;
}

const DAYS_OFFERED = 14;

/** A day that is in the URL is offered too, however far off it is. */
export function dayOptions(today: string, { day }: SearchParams): FilterOption[] {
  const coming = Array.from({ length: DAYS_OFFERED }, (_, ahead) => addDays(today, ahead));
  const days = [...new Set([...coming, calendarDate.safeParse(day).data ?? today])].sort();
  return [
    { value: 'past', label: 'Before today', query: { dueOutTo: addDays(today, -1) } },
    ...days.map((value) => ({ value, label: dayName(value, today), query: { dueOutFrom: value, dueOutTo: value } })),
    { value: 'none', label: 'No day set', query: { dated: false } },
  ];
}

export function zoneOptions(zoneNames: string[]): FilterOption[] {
  return [
    ...[...new Set(zoneNames)].map((zone) => ({ value: `zone:${zone}`, label: zone, query: { zone } })),
    { value: 'van', label: 'All by your van', query: { deliveryMethod: 'van', shared: false } },
    { value: 'courier', label: 'All by courier', query: { deliveryMethod: 'courier' } },
    { value: 'collection', label: 'Collections', query: { deliveryMethod: 'collection' } },
    { value: 'shared', label: 'Shared deliveries', query: { shared: true } },
  ];
}

export function chosenQuery(options: FilterOption[], value: unknown): Query | undefined {
  return options.find((option) => option.value === value)?.query;
}
