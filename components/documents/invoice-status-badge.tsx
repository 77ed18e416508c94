import type { ComponentProps, ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { IssuedDocument } from '#lib/orders/documents/list-documents.ts';

const STATUSES: Record<NonNullable<IssuedDocument['status']>, [string, ComponentProps<typeof Badge>['tone']]> = {
  paid: ['Paid', 'success'],
  unpaid: ['Unpaid', 'info'],
  overdue: ['Overdue', 'danger'],
  written_off: ['Written off', 'neutral'],
  credited: ['Credited', 'neutral'],
};

export function InvoiceStatusBadge({ of }: { of: IssuedDocument }): ReactNode {
  const { status, dueDate, outstandingMinor, totalMinor } = of;
  if (!status) return null;
  const [label, tone] = STATUSES[status];
  return (
    <>
      <Badge tone={tone}>{label}</Badge>
      {outstandingMinor > 0 && dueDate && (
        <span className="mt-0.5 block text-xs whitespace-nowrap text-muted">
          {outstandingMinor < totalMinor ? `${formatMoney(outstandingMinor)} due` : 'Due'} {formatDate(dueDate, 'UTC')}
        </span>
      )}
    </>
  );
}
