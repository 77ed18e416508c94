import type { ReactNode } from 'react';
import { BEER_GRID } from '#components/shop/grid-layout.ts';
import { Skeleton } from '#components/ui/skeleton.tsx';

export default function LoadingCatalogue(): ReactNode {
  return (
    <div role="status">
      <span className="sr-only">Loading</span>
      <Skeleton className="mb-6 h-32 rounded-2xl sm:h-50" />
      <Skeleton className="mb-16 h-11" />
      <div className={BEER_GRID}>
        {Array.from({ length: 8 }, (_, index) => (
          <Skeleton key={index} className="mb-24 aspect-square h-auto rounded-xl" />
        ))}
      </div>
    </div>
  );
}
