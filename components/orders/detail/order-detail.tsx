import type { ReactNode } from 'react';
import { AccountPayment } from '#components/credit/account-payment.tsx';
import type { Order } from '#lib/orders/schemas.ts';
import { OrderCustomer } from './order-customer.tsx';
import { OrderDelivery } from './order-delivery.tsx';
import { OrderDisputes } from './order-disputes.tsx';
import { OrderLines } from './order-lines.tsx';
import { OrderPayment } from './order-payment.tsx';
import { FailedRefundNotice, OrderRefunds, WaitingRefundNotices } from './order-refunds.tsx';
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
  messages,
  documents,
}: OrderDetailProps): ReactNode {
  const payment = order.paymentMethod === 'card' ? <OrderPayment order={order} /> : <AccountPayment order={order} />;
  const isOwed = order.outstandingMinor > 0;
  return (
    <div className="space-y-6">
      <OrderDisputes order={order} />
      <FailedRefundNotice order={order} />
      <WaitingRefundNotices order={order} canCancel={canCancelRefunds} />
      <OrderStanding order={order} />
      <UnsentEmailNotice order={order} />
      {children}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem] lg:grid-rows-[auto_1fr]">
        <div className="space-y-6">
          <OrderLines order={order} payoutLabel={payoutLabel} />
          <OrderRefunds order={order} />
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
