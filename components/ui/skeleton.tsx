import type { ReactNode } from 'react';
import { Card } from './card.tsx';
import { cn } from './cn.ts';

export function Skeleton({ className }: { className?: string }): ReactNode {
  return (
    <div aria-hidden data-skeleton className={cn('h-4 max-w-full animate-pulse rounded-md bg-ink/7', className)} />
  );
}

function LoadingPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <div role="status">
      <span className="sr-only">Loading</span>
      <Skeleton className="h-8 w-48" />
      <Skeleton className="mt-2 mb-6 w-72" />
      {children}
    </div>
  );
}

export function TableSkeleton({ rows = 8 }: { rows?: number }): ReactNode {
  return (
    <LoadingPage>
      <Skeleton className="mb-4 h-11 w-80 sm:h-9" />
      <Card flush className="divide-y">
        {Array.from({ length: rows }, (_, row) => (
          <div key={row} className="flex gap-8 p-4">
            <Skeleton className="w-24" />
            <Skeleton className={row % 2 ? 'w-40' : 'w-56'} />
            <Skeleton className="ml-auto w-20" />
          </div>
        ))}
      </Card>
    </LoadingPage>
  );
}

function CardSkeleton({ lines }: { lines: number }): ReactNode {
  return (
    <Card className="space-y-4">
      <Skeleton className="h-5 w-32" />
      {Array.from({ length: lines }, (_, line) => (
        <Skeleton key={line} className={line % 2 ? 'w-2/3' : 'w-full'} />
      ))}
    </Card>
  );
}

export function DetailSkeleton(): ReactNode {
  return (
    <LoadingPage>
      <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <CardSkeleton lines={8} />
        <CardSkeleton lines={4} />
      </div>
    </LoadingPage>
  );
}
