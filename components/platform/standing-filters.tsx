import type { ReactNode } from 'react';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { standingOptions } from './standing-badge.tsx';

const SORTS = [
  { value: 'createdAt', label: 'Newest first' },
  { value: 'name', label: 'By name' },
];

export function StandingFilters({
  label,
  standings,
}: {
  label: string;
  standings: Parameters<typeof standingOptions>;
}): ReactNode {
  return (
    <div className="mb-4 flex flex-wrap gap-2">
      <SearchBox label={label} param="search" className="mr-auto w-full sm:max-w-sm" />
      <QuerySelect
        param="standing"
        label="Standing"
        placeholder="Any standing"
        options={standingOptions(...standings)}
      />
      <QuerySelect param="sort" label="Sort" defaultValue="createdAt" options={SORTS} />
    </div>
  );
}
