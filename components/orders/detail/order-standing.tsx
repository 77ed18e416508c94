import type { ReactNode } from 'react';
import { Countdown } from '#components/orders/time-left.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { DAY, now } from '#lib/core/clock.ts';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';

function whileConfirming({ status }: Order): string {
  if (status === 'accepted')
    return 'The order is accepted, but the payment is not yet certain. Do not send the beer yet.';
  if (status === 'cancelled') return "The client's money is being released.";
  return 'Money is being moved for a refund or a dispute.';
}

function Deadline({ order, acceptBy }: { order: Order; acceptBy: string }): ReactNode {
  const renderedAt = now().getTime();
  const unless = `Unless it is accepted by ${formatDateTime(acceptBy, order.team.timeZone)}, the order is cancelled`;
  return (
    <Notice
      tone={Date.parse(acceptBy) - renderedAt < DAY ? 'warning' : 'neutral'}
      title={
        <>
          This order lapses <Countdown until={acceptBy} renderedAt={renderedAt} />
        </>
      }
    >
      {order.paymentMethod === 'card'
        ? `${formatMoney(order.payment.heldMinor)} is held on the client’s card. ${unless} and the hold released.`
        : `It is on account. ${unless}.`}
    </Notice>
  );
}

/** Whatever must be known about an order before its details. */
export function OrderStanding({ order }: { order: Order }): ReactNode {
  const { status, acceptBy, payment } = order;
  return (
    <>
      {status === 'pending' && (
        <Notice tone="neutral" title="The client has not paid yet">
          There is nothing to do until their card is held.
        </Notice>
      )}
      {status === 'review' && acceptBy && <Deadline order={order} acceptBy={acceptBy} />}
      {(payment.confirming || (status === 'accepted' && !isSold(order))) && (
        <Notice role="status" title="Still confirming with Stripe">
          {whileConfirming(order)} We keep trying, and this page updates by itself.
        </Notice>
      )}
      {status === 'cancelled' && (
        <Notice tone="neutral" title="Do not send this order">
          {order.timeline.findLast(({ type }) => type === 'cancelled')?.message}
        </Notice>
      )}
      {isSold(order) && order.dispatchStatus === 'cancelled' && (
        <Notice tone="neutral" title="Do not send this order">
          {order.cancelReason === 'unclaimed'
            ? 'No member of the group claimed the delivery by its day, so the client is refunded in full.'
            : `${order.paymentMethod === 'card' ? 'A refund or a lost dispute' : 'A credit note'} called it off before it was dispatched.`}
        </Notice>
      )}
    </>
  );
}
