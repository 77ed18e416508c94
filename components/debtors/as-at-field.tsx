'use client';

import type { ReactNode } from 'react';
import { Input } from '#components/ui/input.tsx';
import { useQueryParams } from '#components/ui/use-query-params.ts';

export function AsAtField({ asAt, today }: { asAt: string; today: string }): ReactNode {
  const { setParams } = useQueryParams();
  return (
    <label className="flex items-center gap-2 text-sm whitespace-nowrap text-muted max-sm:col-span-2">
      As at
      <Input
        type="date"
        min="2000-01-01"
        max="2999-12-31"
        defaultValue={asAt}
        className="text-ink"
        // A year that is half typed is not yet valid.
        onChange={({ target: { value, validity } }) =>
          validity.valid && setParams({ asAt: value && value !== today ? value : null })
        }
      />
    </label>
  );
}
