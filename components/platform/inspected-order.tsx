import type { ReactNode } from 'react';
import { DisputeEvidence } from '#components/disputes/dispute-evidence.tsx';
import { OrderDetail } from '#components/orders/detail/order-detail.tsx';
import { OrderBadges } from '#components/orders/order-badges.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { CheckWithStripeButton } from './buttons.tsx';
import { LiveInspection } from './live.tsx';
import { PaymentLedger, StripeCalls, type Inspection } from './order-money.tsx';

export function InspectedOrder({ inspection, canCheck }: { inspection: Inspection; canCheck: boolean }): ReactNode {
  const { order, actions, ledger } = inspection;
  const { paymentIntentId } = order.payment;
  return (
    <>
      <PageHeader
        back={{ href: '/platform/orders', label: 'All orders' }}
        title={`Order ${order.number}`}
        badge={<OrderBadges order={order} />}
        description={[order.team.name, order.team.contactEmail, paymentIntentId].filter(Boolean).join(' · ')}
        actions={
          paymentIntentId && (
            <>
              <ButtonLink variant="secondary" href={queryHref('/platform/events', {}, { search: paymentIntentId })}>
                Its events
              </ButtonLink>
              {canCheck && <CheckWithStripeButton orderId={order.id} />}
            </>
          )
        }
      />
      <OrderDetail order={order} payoutLabel="Brewery receives">
        <DisputeEvidence disputes={order.disputes} timeZone={order.team.timeZone} />
        {order.paymentMethod === 'card' && (
          <>
            <StripeCalls actions={actions} />
            <PaymentLedger ledger={ledger} stripeFeeMinor={inspection.stripeFeeMinor} />
          </>
        )}
      </OrderDetail>
      <LiveInspection inspection={inspection} />
    </>
  );
}
