import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';

/** Stands in for a dialog's content until that has been read. */
export function LoadingOr({ error }: { error?: string }): ReactNode {
  if (!error) return <Skeleton className="h-32" />;
  return (
    <Notice tone="danger" role="alert">
      {error}
    </Notice>
  );
}
