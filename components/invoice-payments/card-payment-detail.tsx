import type { ReactNode } from 'react';
import { DisputeEvidence } from '#components/disputes/dispute-evidence.tsx';
import { DisputeNotices } from '#components/disputes/dispute-notices.tsx';
import { FailedRefundNotice, RefundList, WaitingRefundNotices } from '#components/payment/refunds.tsx';
import { Card } from '#components/ui/card.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { Totals } from '#components/ui/totals.tsx';
import type { InvoicePaymentView } from '#lib/invoice-payments/present.ts';
import { LiveCardPayment } from './live-card-payment.tsx';

interface Props {
  payment: InvoicePaymentView;
  /** The operator's pages link to their own pages for the orders. */
  forPlatform?: boolean;
  canEdit?: boolean;
}

/** Everything about a card payment of invoices but its header, for its brewery and for the platform's staff. */
export function CardPaymentDetail({ payment, forPlatform = false, canEdit = false }: Props): ReactNode {
  const { id, invoices, refunds, disputes, timeZone, card, capturedMinor, feeMinor, refundedMinor, owedMinor } =
    payment;
  return (
    <div className="space-y-6">
      <DisputeNotices disputes={disputes} timeZone={timeZone} ifLost="The client owes that amount again." />
      <FailedRefundNotice refunds={refunds} />
      <WaitingRefundNotices refunds={refunds} cancelOn={canEdit && { invoicePaymentId: id }} />
      <DisputeEvidence disputes={disputes} timeZone={timeZone} canEdit={canEdit} />
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="space-y-6">
          <Section title="Invoices">
            <DataTable
              label="Invoices paid"
              rows={invoices}
              rowKey={({ orderId }) => orderId}
              rowHref={({ orderId }) => `${forPlatform ? '/platform' : ''}/orders/${orderId}`}
              columns={[
                { header: 'Invoice', cell: ({ invoiceNumber }) => invoiceNumber },
                {
                  header: 'Amount',
                  align: 'right',
                  phone: 'aside',
                  cell: ({ amountMinor }) => <Money minor={amountMinor} />,
                },
              ]}
            />
          </Section>
          <RefundList refunds={refunds} timeZone={timeZone} />
        </div>
        <Section title="Payment">
          <Card className="space-y-4 text-sm">
            <Totals
              rows={[
                card !== null && { label: 'Card', amount: card.replace(/^./, (first) => first.toUpperCase()) },
                { label: 'Charged', amount: capturedMinor },
                capturedMinor > 0 && { label: 'Platform fee', amount: -feeMinor },
                capturedMinor > 0 && {
                  label: forPlatform ? 'Brewery received' : 'You received',
                  amount: capturedMinor - feeMinor,
                  strong: true,
                },
              ]}
            />
            {refundedMinor + owedMinor > 0 && (
              <Totals
                rows={[
                  refundedMinor > 0 && { label: 'Since refunded', amount: refundedMinor },
                  owedMinor > 0 && { label: 'Owed to the platform', amount: owedMinor },
                ]}
              />
            )}
          </Card>
        </Section>
      </div>
      <LiveCardPayment payment={payment} forPlatform={forPlatform} />
    </div>
  );
}
