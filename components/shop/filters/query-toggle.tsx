'use client';

import type { ReactNode } from 'react';
import { useQueryParams } from '#components/ui/use-query-params.ts';

/** A tick box, to go inside its label, that puts `param=true` in the URL. */
export function QueryToggle({ param }: { param: string }): ReactNode {
  const { params, setParams } = useQueryParams();
  return (
    <input
      type="checkbox"
      className="size-4"
      checked={params.get(param) === 'true'}
      onChange={({ target }) => setParams({ [param]: target.checked ? 'true' : null })}
    />
  );
}
