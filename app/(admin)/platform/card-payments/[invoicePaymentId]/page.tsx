import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CardPaymentBadge } from '#components/invoice-payments/card-payment-badge.tsx';
import { CardPaymentDetail } from '#components/invoice-payments/card-payment-detail.tsx';
import { CheckCardPaymentButton } from '#components/platform/buttons.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { PaymentLedger, StripeCalls } from '#components/platform/order-money.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { load } from '#lib/api/pages.ts';
import { inspectInvoicePayment } from '#lib/invoice-payments/get-invoice-payments.ts';

export const metadata: Metadata = { title: 'Card payment' };

export default async function InspectCardPaymentPage(props: {
  params: Promise<{ invoicePaymentId: string }>;
}): Promise<ReactNode> {
  const { invoicePayment: payment, actions, ...booked } = await load(inspectInvoicePayment, await props.params);
  const { id, number, teamId, teamName, clientName, paymentIntentId } = payment;
  return (
    <>
      <PageHeader
        back={{ href: `/platform/breweries/${teamId}`, label: teamName }}
        title={`Card payment ${number}`}
        badge={<CardPaymentBadge payment={payment} />}
        description={[clientName, paymentIntentId].filter(Boolean).join(' · ')}
        actions={
          paymentIntentId && (
            <>
              <ButtonLink variant="secondary" href={queryHref('/platform/events', {}, { search: paymentIntentId })}>
                Its events
              </ButtonLink>
              {(await canOperate()) && <CheckCardPaymentButton invoicePaymentId={id} />}
            </>
          )
        }
      />
      <div className="space-y-6">
        <CardPaymentDetail payment={payment} forPlatform />
        <StripeCalls actions={actions} />
        <PaymentLedger {...booked} />
      </div>
    </>
  );
}
