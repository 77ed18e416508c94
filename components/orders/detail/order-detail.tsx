import type { ReactNode } from 'react';
import { AccountPayment } from '#components/credit/account-payment.tsx';
import { DisputeNotices } from '#components/disputes/dispute-notices.tsx';
import { FailedRefundNotice, RefundList, WaitingRefundNotices } from '#components/payment/refunds.tsx';
import type { Order } from '#lib/orders/schemas.ts';
import { OrderCustomer } from './order-customer.tsx';
import { OrderDelivery } from './order-delivery.tsx';
import { OrderLines } from './order-lines.tsx';
import { OrderPayment } from './order-payment.tsx';
import { OrderStanding } from './order-standing.tsx';
import { OrderTimeline } from './order-timeline.tsx';
import { UnsentEmailNotice } from './unsent-email-notice.tsx';

interface OrderDetailProps {
  order: Order;
  payoutLabel?: string;
  canCancelRefunds?: boolean;
  /** Sections that go between the notices and the beer. */
  children?: ReactNode;
  /** The brewery's staff can open the client's page. */
  linksClient?: boolean;
  deliveryActions?: ReactNode;
  /** These end the Payment card of an order on account. */
  paymentActions?: ReactNode;
  messages?: ReactNode;
  documents?: ReactNode;
}

/** Everything about an order but its header, for its brewery and for the platform's staff. */
export function OrderDetail({
  order,
  payoutLabel = 'You receive',
  canCancelRefunds = false,
  linksClient = false,
  children,
  deliveryActions,
  paymentActions,
  messages,
  documents,
}: OrderDetailProps): ReactNode {
  const payment =
    order.paymentMethod === 'card' ? (
      <OrderPayment order={order} />
    ) : (
      <AccountPayment order={order} actions={paymentActions} />
    );
  const { refunds, team } = order;
  const isOwed = order.outstandingMinor > 0;
  return (
    <div className="space-y-6">
      <DisputeNotices
        disputes={order.disputes}
        timeZone={team.timeZone}
        isUnsent={order.dispatchStatus === 'waiting'}
      />
      <FailedRefundNotice refunds={refunds} />
      <WaitingRefundNotices refunds={refunds} cancelOn={canCancelRefunds && { orderId: order.id }} />
      <OrderStanding order={order} />
      <UnsentEmailNotice order={order} />
      {children}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem] lg:grid-rows-[auto_1fr]">
        <div className="space-y-6">
          <OrderLines order={order} payoutLabel={payoutLabel} />
          <RefundList refunds={refunds} timeZone={team.timeZone} areCredits={order.paymentMethod === 'account'} />
        </div>
        <div className="space-y-6 lg:row-span-2">
          {isOwed && payment}
          <OrderDelivery order={order} actions={deliveryActions} />
          <OrderCustomer order={order} linked={linksClient} />
          {documents}
          {!isOwed && payment}
        </div>
        <div className="space-y-6">
          {messages}
          <OrderTimeline order={order} />
        </div>
      </div>
    </div>
  );
}
