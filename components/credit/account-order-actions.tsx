import type { ReactNode } from 'react';
import { PayLinkButton } from '#components/invoice-payments/pay-link-button.tsx';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { CancelOrderDialog } from './cancel-order-dialog.tsx';
import { ReceiptDialog } from './receipt-dialog.tsx';

/** An accepted order on account can be cancelled until it is invoiced, and paid from then on. */
export function AccountOrderActions({ order }: { order: Order }): ReactNode {
  const { id: orderId, number, clientId, businessName, dueDate, outstandingMinor } = order;
  if (order.paymentMethod !== 'account' || order.status !== 'accepted' || !clientId) return null;
  if (!dueDate) return <CancelOrderDialog order={order} />;
  return (
    <>
      <PayLinkButton teamId={order.teamId} clientId={clientId} orderIds={[orderId]} />
      <ReceiptDialog
        client={{ id: clientId, name: businessName }}
        invoices={[{ orderId, name: `order ${number}`, dueDate, openMinor: outstandingMinor }]}
        onlyThese
        today={dayOf(now(), order.team.timeZone)}
        variant={order.dispatchStatus === 'delivered' ? 'primary' : 'secondary'}
      />
    </>
  );
}
