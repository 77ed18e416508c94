import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Money } from '#components/ui/money.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { IssuedDocument } from '#lib/orders/documents/list-documents.ts';

/** A credit is shown as a negative amount. */
export function DocumentAmount({ of, part }: { of: IssuedDocument; part: 'vatMinor' | 'totalMinor' }): ReactNode {
  if (of.cancelled)
    return part === 'totalMinor' && <Badge>Cancelled{of.cancelledOn && ` ${formatDate(of.cancelledOn, 'UTC')}`}</Badge>;
  return <Money minor={of.kind === 'invoice' ? of[part] : -of[part]} />;
}
