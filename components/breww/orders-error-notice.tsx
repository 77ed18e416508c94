import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';

export function OrdersErrorNotice({ reason }: { reason: string | null }): ReactNode {
  if (!reason) return null;
  return (
    <Notice tone="warning" title="Breww’s orders could not be read">
      {reason} Your stock was set to Breww’s whole count, so beer that is promised there may be on sale here. Each sync
      tries again. Until one succeeds, you can hold some back on each beer’s page.
    </Notice>
  );
}
