import { z } from 'zod';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id, money, optionalText } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { sha256 } from '#lib/core/text.ts';
import { idempotencyKey, refund } from '#lib/orders/schemas.ts';
import { refundRequested } from '#lib/payments/notices/refunds.ts';
import { keptMinor } from '#lib/payments/payment-record.ts';
import {
  earlierRefund,
  MAX_REFUNDS,
  requestRefund,
  requireMade,
  requireUndisputed,
} from '#lib/payments/request-refund.ts';
import { settleWhileWaiting } from '#lib/payments/settle-payment.ts';
import { cancelWaitingRefund } from '#lib/payments/unsent-refunds.ts';
import { invoicePaymentManager } from './access.ts';
import { withLockedInvoicePayment, type InvoicePaymentRecord } from './invoice-payment-record.ts';
import { subjectOf } from './notifications.ts';
import { withInvoicePaymentAsOwner } from './payment-owner.ts';
import { invoicePayment, invoicePaymentReply, viewInvoicePayment } from './present.ts';

function requireRefundable({ paidAt, payment }: InvoicePaymentRecord, amountMinor: number): void {
  if (!paidAt) throw new AppError('wrong_state', 'This card payment has not been paid, so there is nothing to refund.');
  requireUndisputed(payment);
  if (payment.refunds.length >= MAX_REFUNDS)
    throw new AppError('limit_reached', `A card payment can have at most ${MAX_REFUNDS} refunds.`);
  const leftMinor = keptMinor(payment);
  if (amountMinor > leftMinor)
    throw fieldError('amountMinor', `Only ${formatMoney(leftMinor)} is left to refund.`, 'conflict');
}

export const refundInvoicePayment = defineOperation({
  route: 'POST /invoice-payments/:invoicePaymentId/refunds',
  summary: 'Refund some or all of a card payment of invoices',
  description:
    'The money moves as for a card order. Once it is sent, it comes out of the client’s credit, and the invoices are ' +
    'owed again for the rest. It issues no credit note: to reduce an invoice, refund its order first. ' +
    'The same `Idempotency-Key` gives the same refund.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: invoicePaymentManager,
  input: z.object({
    invoicePaymentId: id,
    idempotencyKey,
    amountMinor: money(MAX_PAYMENT_MINOR, 1),
    reason: optionalText(500),
  }),
  output: z.object({ refund, invoicePayment }),
  async run({ input: { invoicePaymentId, idempotencyKey, ...request }, actor }) {
    const keys = { idempotencyKey, requestHash: sha256(JSON.stringify(request)) };
    const refundId = await withLockedInvoicePayment(invoicePaymentId, async (tx, record) => {
      const earlier = earlierRefund(record.payment.refunds, keys);
      if (earlier) return earlier.id;
      requireRefundable(record, request.amountMinor);
      const created = await requestRefund(tx, record.payment, { ...request, ...keys, origin: 'brewery' });
      await subjectOf(record).announce(tx, refundRequested(created), actor.name);
      return created.id;
    });
    await settleWhileWaiting(withInvoicePaymentAsOwner, invoicePaymentId);
    const view = await viewInvoicePayment(invoicePaymentId);
    return { ...view, refund: requireMade(view.invoicePayment.refunds, refundId) };
  },
});

export const cancelInvoicePaymentRefund = defineOperation({
  route: 'POST /invoice-payments/:invoicePaymentId/refunds/:refundId/cancel',
  summary: "Cancel a refund of a card payment of invoices that is waiting for the brewery's funds",
  description: 'Whatever was collected for it goes back to the brewery. Repeating the request is harmless.',
  access: invoicePaymentManager,
  input: z.object({ invoicePaymentId: id, refundId: id }),
  output: invoicePaymentReply,
  async run({ input: { invoicePaymentId, refundId }, actor }) {
    await withInvoicePaymentAsOwner(invoicePaymentId, (tx, owner) =>
      cancelWaitingRefund(tx, owner, refundId, actor.name),
    );
    return viewInvoicePayment(invoicePaymentId);
  },
});
