'use client';

import { useRef } from 'react';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { toast } from '#components/ui/toast.ts';
import { api, ApiError } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { refundProgress } from '#lib/payments/vocabulary.ts';

type RefundRequest = Omit<Parameters<typeof api.refundOrder>[0], 'orderId' | 'idempotencyKey'>;

/**
 * A request keeps its Idempotency-Key until its outcome is known, so trying again cannot refund twice.
 * An equal request made after seeing the first on the order is a deliberate second refund, and gets a new key.
 */
export function useRefund(): (seen: Order, request: RefundRequest) => Promise<void> {
  const unanswered = useRef(new Map<string, string>());

  return async (seen, request) => {
    const attempt = JSON.stringify([seen.id, seen.refunds.length, request]);
    const idempotencyKey = unanswered.current.get(attempt) ?? newIdempotencyKey();
    unanswered.current.set(attempt, idempotencyKey);
    try {
      const { refund } = await api.refundOrder({ ...request, orderId: seen.id, idempotencyKey });
      unanswered.current.delete(attempt);
      if (seen.paymentMethod === 'account') return toast.success(`${formatMoney(refund.amountMinor)} credited`);
      toast[refund.status === 'succeeded' ? 'success' : 'info'](refundProgress([refund]));
    } catch (error) {
      if (error instanceof ApiError && error.status === 409) unanswered.current.delete(attempt);
      throw error;
    }
  };
}
