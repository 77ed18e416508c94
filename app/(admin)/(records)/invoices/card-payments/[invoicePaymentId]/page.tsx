import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CardPaymentBadge } from '#components/invoice-payments/card-payment-badge.tsx';
import { CardPaymentDetail } from '#components/invoice-payments/card-payment-detail.tsx';
import { RefundCardPaymentDialog } from '#components/invoice-payments/refund-dialog.tsx';
import { Link } from '#components/ui/link.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load, signedInActor } from '#lib/api/pages.ts';
import { getClient } from '#lib/clients/get-client.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { getInvoicePayment } from '#lib/invoice-payments/get-invoice-payments.ts';

export const metadata: Metadata = { title: 'Card payment' };

// Emails link here, so it opens whichever team is current. It is kept out of the folder that has the loading state of
// /invoices, so that a 404 is sent as one.
export default async function CardPaymentPage(props: {
  params: Promise<{ invoicePaymentId: string }>;
}): Promise<ReactNode> {
  const { invoicePayment: payment } = await load(getInvoicePayment, await props.params);
  const { clientId, teamId, paidAt, createdAt, timeZone } = payment;
  const [actor, { client }] = await Promise.all([signedInActor(), load(getClient, { clientId })]);
  const canEdit = actor.teams.some((team) => team.id === teamId && canManage(team));
  return (
    <>
      <PageHeader
        back={{ href: '/invoices/card-payments', label: 'Card payments' }}
        title={`Card payment ${payment.number}`}
        badge={<CardPaymentBadge payment={payment} />}
        description={
          <>
            From{' '}
            <Link href={`/clients/${clientId}`} className="link">
              {client.name}
            </Link>{' '}
            on {formatDateTime(paidAt ?? createdAt, timeZone)}
          </>
        }
        actions={
          canEdit &&
          payment.refundableMinor > 0 && (
            <RefundCardPaymentDialog payment={payment} creditMinor={client.unallocatedMinor} />
          )
        }
      />
      <CardPaymentDetail payment={payment} canEdit={canEdit} />
    </>
  );
}
