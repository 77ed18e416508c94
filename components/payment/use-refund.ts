'use client';

import { useRef } from 'react';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { toast } from '#components/ui/toast.ts';
import { ApiError } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { refundProgress } from '#lib/payments/vocabulary.ts';

/** An order, or a card payment of invoices, as it was on the screen. */
type Seen = Pick<Order, 'id' | 'refunds'> & Partial<Pick<Order, 'paymentMethod'>>;

/**
 * A request keeps its Idempotency-Key until its outcome is known, so trying again cannot refund twice.
 * An equal request made after seeing the first on the page is a deliberate second refund, and gets a new key.
 */
export function useRefund<Request>(
  send: (request: Request, idempotencyKey: string) => Promise<{ refund: Order['refunds'][number] }>,
): (seen: Seen, request: Request) => Promise<void> {
  const unanswered = useRef(new Map<string, string>());

  return async (seen, request) => {
    const attempt = JSON.stringify([seen.id, seen.refunds.length, request]);
    const idempotencyKey = unanswered.current.get(attempt) ?? newIdempotencyKey();
    unanswered.current.set(attempt, idempotencyKey);
    try {
      const { refund } = await send(request, idempotencyKey);
      unanswered.current.delete(attempt);
      if (seen.paymentMethod === 'account') return toast.success(`${formatMoney(refund.amountMinor)} credited`);
      toast[refund.status === 'succeeded' ? 'success' : 'info'](refundProgress([refund]));
    } catch (error) {
      if (error instanceof ApiError && error.status === 409) unanswered.current.delete(attempt);
      throw error;
    }
  };
}
