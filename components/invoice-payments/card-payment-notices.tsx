import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { load } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listInvoicePayments } from '#lib/invoice-payments/get-invoice-payments.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { cardPaymentHref } from './paid-for.ts';

/** Leads from an order on account to the card payments of its invoice, where they are refunded or defended. */
export async function CardPaymentNotices({ order }: { order: Order }): Promise<ReactNode> {
  if (!order.dueDate) return null;
  const { results } = await load(listInvoicePayments, { teamId: order.teamId, orderId: order.id });
  return results.map(({ id, number, paidAt, createdAt, timeZone, disputes }) => {
    const isDisputed = disputes.some(({ outcome }) => outcome === 'open');
    return (
      <Notice
        key={id}
        tone={isDisputed ? 'danger' : 'neutral'}
        action={
          <ButtonLink href={cardPaymentHref(id)} variant="secondary" size="sm">
            Card payment {number}
          </ButtonLink>
        }
      >
        The client paid this invoice by card on {formatDate(paidAt ?? createdAt, timeZone)}.
        {isDisputed && ' The cardholder has since disputed that payment.'}
      </Notice>
    );
  });
}
