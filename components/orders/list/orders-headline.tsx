import type { ReactNode } from 'react';
import { Countdown } from '#components/orders/time-left.tsx';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import type { OrderSummary } from './views.ts';

export function OrdersHeadline({ summary }: { summary: OrderSummary }): ReactNode {
  const { review, confirming, toDispatch, unanswered, firstAcceptBy } = summary;
  return (
    <p className="text-base">
      {review > 0 && (
        <strong className="font-medium text-ink max-sm:block">
          {plural(review, 'order')} to accept
          {firstAcceptBy && (
            <>
              , {review > 1 ? 'the first' : 'which'} lapses{' '}
              <Countdown until={firstAcceptBy} renderedAt={now().getTime()} />
            </>
          )}
          .{' '}
        </strong>
      )}
      {toDispatch > 0 && `${plural(toDispatch, 'order')} to dispatch. `}
      {unanswered > 0 && `${plural(unanswered, 'message')} to answer. `}
      {confirming > 0 && `${plural(confirming, 'payment')} still confirming with Stripe.`}
      {review + toDispatch + unanswered + confirming === 0 &&
        'Nothing needs doing. New orders appear here as they arrive.'}
    </p>
  );
}
