import type { ReactNode } from 'react';
import { AccountOrderActions } from '#components/credit/account-order-actions.tsx';
import { AmendLink, RepeatLink } from '#components/orders/new-order/order-links.tsx';
import { stageOf } from '#components/orders/stage.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { AcceptButton } from './accept-button.tsx';
import { AcceptChangesDialog } from './accept-changes-dialog.tsx';
import { DispatchButton } from './dispatch-button.tsx';
import { RefundDialog } from './refund-dialog.tsx';
import { RejectDialog } from './reject-dialog.tsx';

/** On a phone it is pinned above the navigation, under the thumb. */
function MainAction({ children }: { children: ReactNode }): ReactNode {
  return (
    <div
      data-main-action
      className="grid max-md:fixed max-md:inset-x-0 max-md:bottom-(--tab-bar-height) max-md:z-20 max-md:border-t max-md:bg-surface max-md:px-4 max-md:py-2.5"
    >
      {children}
    </div>
  );
}

export function OrderActions({ order }: { order: Order }): ReactNode {
  const stage = stageOf(order);
  // The hub marks a group's parts delivered, by completing the group order.
  const deliversItself = !order.groupOrderId;
  const next = stage === 'waiting' ? 'dispatched' : 'delivered';
  return (
    <>
      {stage === 'review' && (
        <>
          <RejectDialog order={order} />
          {!order.sharedDelivery?.awaitingPayment && (
            <>
              <AcceptChangesDialog order={order} />
              <MainAction>
                <AcceptButton order={order} />
              </MainAction>
            </>
          )}
        </>
      )}
      {order.payment.refundableMinor > 0 && <RefundDialog order={order} />}
      <AccountOrderActions order={order} />
      <AmendLink order={order} />
      {order.clientId && stage !== 'review' && <RepeatLink order={order} />}
      {stage === 'waiting' && deliversItself && <DispatchButton order={order} status="delivered" variant="secondary" />}
      {(stage === 'waiting' || (stage === 'dispatched' && deliversItself)) && (
        <MainAction>
          <DispatchButton key={next} order={order} status={next} />
        </MainAction>
      )}
    </>
  );
}
