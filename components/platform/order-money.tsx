import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { inspectOrder } from '#lib/orders/platform-orders.ts';
import type { PaymentInspection } from '#lib/payments/inspect-payment.ts';
import { LastError } from './last-error.tsx';

export type Inspection = OutputOf<typeof inspectOrder>;

const CALLS = {
  capture: 'Capture the payment',
  cancel: 'Release the hold',
  refund: 'Refund the card',
  reversal: 'Take back from the brewery',
  fee_refund: 'Return the fee',
  transfer: 'Send to the brewery',
  hub_payout: 'Payout to the hub',
};

const OUTCOMES = {
  pending: <Badge tone="warning">Waiting</Badge>,
  done: <Badge tone="success">Done</Badge>,
  failed: <Badge tone="danger">Refused</Badge>,
  dropped: <Badge>No longer needed</Badge>,
};

const nothing = (words: string): ReactNode => <p className="text-sm text-muted">{words}</p>;
const amount = (minor: number): ReactNode => minor !== 0 && <Money minor={minor} />;

export function StripeCalls({ actions }: Pick<PaymentInspection, 'actions'>): ReactNode {
  return (
    <Section title="Calls to Stripe">
      <DataTable
        label="Calls to Stripe"
        rows={actions}
        rowKey={(call) => call.id}
        empty={nothing('None yet. The first is made when the card is charged or released.')}
        columns={[
          {
            header: 'Call',
            cell: (call) => (
              <>
                {CALLS[call.kind]}
                <LastError>{call.lastError}</LastError>
              </>
            ),
          },
          { header: 'Outcome', phone: 'aside', cell: (call) => OUTCOMES[call.status] },
          { header: 'Asked', cell: (call) => formatDateTime(call.createdAt) },
          { header: 'Finished', cell: (call) => call.finishedAt && formatDateTime(call.finishedAt) },
          { header: 'Tries', align: 'right', cell: (call) => call.tries },
          { header: 'Amount', align: 'right', cell: (call) => amount(call.amountMinor) },
        ]}
      />
    </Section>
  );
}

export function PaymentLedger({
  ledger,
  stripeFeeMinor,
}: Pick<PaymentInspection, 'ledger' | 'stripeFeeMinor'>): ReactNode {
  return (
    <Section
      title="Ledger"
      description={
        stripeFeeMinor !== null &&
        `Stripe also charged the platform ${formatMoney(stripeFeeMinor)} for the card payment.`
      }
    >
      <DataTable
        label="Ledger"
        rows={ledger}
        rowKey={(entry) => entry.id}
        empty={nothing('No money has moved.')}
        columns={[
          { header: 'Entry', cell: (entry) => entry.description },
          { header: 'At Stripe', cell: (entry) => <span className="text-xs text-muted">{entry.stripeId}</span> },
          { header: 'Booked', cell: (entry) => formatDateTime(entry.bookedAt) },
          { header: 'Platform', align: 'right', cell: (entry) => amount(entry.platformMinor) },
          { header: 'Brewery', align: 'right', cell: (entry) => amount(entry.breweryMinor) },
        ]}
      />
    </Section>
  );
}
