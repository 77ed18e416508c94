import type { ReactNode } from 'react';
import { Totals } from '#components/ui/totals.tsx';
import { formatDate } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

/** What the buyer owes for an order on account, and where to send it. */
export function AccountActivity({ order, howToPay }: { order: Order; howToPay: string[] }): ReactNode {
  const { status, dueDate, totalMinor, outstandingMinor, refunds } = order;
  if (!dueDate) {
    return (
      <p className="text-sm text-muted">
        {status === 'cancelled'
          ? 'Nothing was invoiced.'
          : 'There is nothing to pay yet. It is invoiced when it is dispatched.'}
      </p>
    );
  }
  return (
    <>
      <Totals
        rows={[
          { label: 'Invoiced', amount: totalMinor },
          ...refunds.map(({ forEmpties, createdAt, amountMinor }) => ({
            label: `${forEmpties ? 'Deposits credited' : 'Credited'}, ${formatDate(createdAt)}`,
            amount: amountMinor,
          })),
          outstandingMinor > 0 && { label: 'Due', amount: formatDate(dueDate, 'UTC') },
          { label: 'Left to pay', amount: outstandingMinor, strong: true },
        ]}
      />
      {howToPay.length > 0 && (
        <ul aria-label="How to pay" className="space-y-0.5 rounded-lg bg-sunken p-3 text-sm wrap-anywhere">
          {howToPay.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </>
  );
}
