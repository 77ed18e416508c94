import { defineJob } from '#lib/core/jobs.ts';
import { paymentSync, settlement } from '#lib/payments/request-action.ts';
import { settlePayment } from '#lib/payments/settle-payment.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { withAnyOwner } from './any-payment.ts';

export const settlePaymentJob = defineJob({
  ...settlement,
  run: ({ orderId: paymentId }) => settlePayment(withAnyOwner, paymentId),
});

export const syncPaymentJob = defineJob({
  ...paymentSync,
  run: async ({ orderId: paymentId }) => void (await syncPayment(withAnyOwner, paymentId)),
});
