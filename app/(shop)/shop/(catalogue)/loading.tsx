import type { ReactNode } from 'react';
import { Skeleton } from '#components/ui/skeleton.tsx';

/** It has no shape of its own, because a gallery or an order sheet may follow. */
export default function LoadingCatalogue(): ReactNode {
  return (
    <div role="status">
      <span className="sr-only">Loading</span>
      <Skeleton className="mb-6 h-32 rounded-2xl sm:h-50" />
      <Skeleton className="mb-6 h-11" />
      <Skeleton className="h-160 rounded-xl" />
    </div>
  );
}
