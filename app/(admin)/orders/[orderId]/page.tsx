import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { OrderCreditNotices } from '#components/credit/order-credit.tsx';
import { InvoiceQuery } from '#components/debtors/invoice-query.tsx';
import { MissingVatNumber } from '#components/documents/missing-vat-number.tsx';
import { MoveDayDialog } from '#components/delivery/move-day-dialog.tsx';
import { DisputeEvidence } from '#components/disputes/dispute-evidence.tsx';
import { OrderDocuments } from '#components/documents/order-documents.tsx';
import { SharedDeliveryNotice } from '#components/groups/shared-delivery-notice.tsx';
import { CardPaymentNotices } from '#components/invoice-payments/card-payment-notices.tsx';
import { OrderActions } from '#components/orders/actions/order-actions.tsx';
import { breweryOrder } from '#components/orders/detail/brewery-order.ts';
import { OrderDetail } from '#components/orders/detail/order-detail.tsx';
import { UndoDispatchNotice } from '#components/orders/detail/undo-dispatch-notice.tsx';
import { LiveOrder } from '#components/orders/live-refresh.tsx';
import { BreweryMessages, UnansweredNotice } from '#components/orders/messages/brewery-messages.tsx';
import { OrderBadges } from '#components/orders/order-badges.tsx';
import { OrderRun } from '#components/runs/order-run.tsx';
import { ProofOfDelivery } from '#components/runs/proof-of-delivery.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { formatDateTime } from '#lib/core/format.ts';

interface Props {
  params: Promise<{ orderId: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { order } = await breweryOrder((await params).orderId);
  return { title: `Order ${order.number}` };
}

export default async function OrderPage({ params }: Props): Promise<ReactNode> {
  const { order, team } = await breweryOrder((await params).orderId);
  return (
    <div className="max-md:has-data-main-action:pb-16">
      <PageHeader
        back={{ href: '/orders', label: 'Orders' }}
        title={`Order ${order.number}`}
        badge={<OrderBadges order={order} />}
        description={`${order.businessName} ordered from ${team.name} on ${formatDateTime(order.placedAt ?? order.createdAt, team.timeZone)}`}
        actions={canManage(team) && <OrderActions order={order} />}
      />
      {order.vatMinor > 0 && order.status !== 'cancelled' && <MissingVatNumber />}
      <OrderDetail
        order={order}
        canCancelRefunds={canManage(team)}
        linksClient
        deliveryActions={canManage(team) && <MoveDayDialog order={order} size="sm" />}
        paymentActions={<InvoiceQuery order={order} editable={canManage(team)} />}
        messages={<BreweryMessages order={order} canWrite={canManage(team)} />}
        documents={<OrderDocuments order={order} />}
      >
        {canManage(team) && <UndoDispatchNotice order={order} />}
        <OrderCreditNotices order={order} editable={canManage(team)} />
        <CardPaymentNotices order={order} />
        <UnansweredNotice order={order} />
        <SharedDeliveryNotice order={order} linked />
        <OrderRun order={order} team={team} />
        <ProofOfDelivery order={order} />
        <DisputeEvidence disputes={order.disputes} timeZone={order.team.timeZone} canEdit={canManage(team)} />
      </OrderDetail>
      <LiveOrder order={order} />
    </div>
  );
}
