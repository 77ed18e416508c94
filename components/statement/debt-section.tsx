import type { ReactNode } from 'react';
import { paidForHref, paidForLabel } from '#components/invoice-payments/paid-for.ts';
import { DataTable } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { formatMoney } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { getDebt } from '#lib/payments/debts/get-debt.ts';

const unlessZero = (minor: number): ReactNode => minor > 0 && <Money minor={minor} />;

/** What the brewery owes today, whichever dates the statement shows. */
export function DebtSection({ debt }: { debt: OutputOf<typeof getDebt> }): ReactNode {
  const { owedMinor, waitingMinor, limitMinor, total, results } = debt;
  if (total === 0) return null;
  const waiting = `${formatMoney(waitingMinor)} of refunds is waiting`;
  return (
    <section aria-label="Owed to the platform" className="space-y-3">
      <Notice
        tone={waitingMinor > 0 ? 'warning' : 'info'}
        title={owedMinor > 0 ? `You owe the platform ${formatMoney(owedMinor)}` : waiting}
      >
        When your Stripe balance cannot cover a refund, the platform repays the client for you, up to{' '}
        {formatMoney(limitMinor)} in all, and takes it from your next sales.
        {waitingMinor > 0 && owedMinor > 0 && ` Another ${waiting}.`}
        {waitingMinor > 0 && ' A waiting refund goes ahead by itself once there is room.'}
      </Notice>
      <DataTable
        label="Orders with money owed or waiting"
        rows={results}
        rowKey={(order) => order.invoicePayment?.id ?? order.orderId}
        rowHref={(order) => paidForHref(order, order.orderId)}
        columns={[
          { header: 'Order', cell: (order) => `${paidForLabel(order, order.orderNumber)} · ${order.businessName}` },
          { header: 'Refund waiting', align: 'right', cell: (order) => unlessZero(order.waitingMinor) },
          { header: 'You owe', align: 'right', cell: (order) => unlessZero(order.owedMinor) },
        ]}
      />
      {total > results.length && (
        <p className="text-sm text-muted">
          These are the oldest {results.length} of {total} orders.
        </p>
      )}
    </section>
  );
}
