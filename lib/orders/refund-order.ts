import { z } from 'zod';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id, money, optionalText } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR, sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { sha256 } from '#lib/core/text.ts';
import { isActiveRefund } from '#lib/payments/payment-record.ts';
import { earlierRefund, MAX_REFUNDS, requireMade, type NewRefund } from '#lib/payments/request-refund.ts';
import type { OrderLine } from '#prisma/client/client.ts';
import { orderManager } from './access.ts';
import { paying } from './paying/payment-method.ts';

import { chooseLines, lineChoices } from './line-choices.ts';
import { withLockedOrder, type OrderRecord } from './order-record.ts';
import { viewOrder } from './present.ts';
import type { RefundedUnits } from './pricing.ts';
import { priceUnits, requireDepositsCovered, toRefundLines, withCoveredDeposits } from './refund-lines.ts';
import { refundedUnits } from './refunded-units.ts';
import { idempotencyKey, order, refund } from './schemas.ts';
import { settleForUser } from './order-payment.ts';

const refundRequest = z.object({
  amountMinor: money(MAX_PAYMENT_MINOR, 1)
    .optional()
    .describe(
      'With `lines`, this replaces their worth. For beer that the buyer keeps, deposits that it does not reach stay held. For unsent or restocked beer, it must cover the deposits.',
    ),
  lines: lineChoices.optional().describe('Units to refund, with their VAT and any deposit'),
  whole: z.boolean().optional().describe('Everything that has not been refunded yet'),
  restock: z
    .boolean()
    .optional()
    .describe(
      'Put the refunded units back on sale. By default, only before dispatch. With `false`, unsent units are written off.',
    ),
  reason: optionalText(500),
});

function planRefund(locked: OrderRecord, request: z.output<typeof refundRequest>): NewRefund {
  paying(locked).requireRefundable();
  if (locked.refunds.length >= MAX_REFUNDS) {
    throw new AppError('limit_reached', `An order can have at most ${MAX_REFUNDS} refunds.`);
  }
  if (request.whole && (request.lines || request.amountMinor))
    throw fieldError('whole', 'Cannot be sent with an amount or lines.');

  const leftMinor = paying(locked).keptMinor;
  const refunded = (line: OrderLine): RefundedUnits => refundedUnits(locked.refunds.filter(isActiveRefund), line.id);
  const unrefunded = (line: OrderLine): number => line.quantity - refunded(line).quantity;
  const isWhole = request.whole || (!request.lines && request.amountMinor === leftMinor);
  const chosen = isWhole
    ? locked.lines.map((line) => ({ line, quantity: unrefunded(line) }))
    : chooseLines(locked.lines, request.lines ?? [], unrefunded);
  const units = chosen.filter(({ quantity }) => quantity > 0);
  const priced = units.map(({ line, quantity }) => priceUnits(line, refunded(line), quantity));
  const worthMinor = sumOf(priced, (one) => one.amountMinor);
  const amountMinor = isWhole ? leftMinor : (request.amountMinor ?? worthMinor);

  if (leftMinor === 0) throw new AppError('wrong_state', 'Nothing is left to refund on this order.');
  if (amountMinor === 0) throw fieldError('amountMinor', 'Give an amount, some lines, or "whole": true.');
  if (amountMinor > leftMinor)
    throw fieldError('amountMinor', `Only ${formatMoney(leftMinor)} is left to refund.`, 'conflict');
  if (request.restock && !isWhole && units.length === 0)
    throw fieldError('restock', 'Choose the lines to put back in stock.');

  const restock = request.restock ?? locked.dispatchStatus === 'waiting';
  const buyerHasContainers = locked.dispatchedAt !== null && !restock;
  // The last of the money settles every deposit, however little of it earlier refunds have left.
  const isPartial = amountMinor < leftMinor;
  if (isPartial && !buyerHasContainers) requireDepositsCovered(priced, amountMinor);
  return {
    origin: 'brewery',
    amountMinor,
    reason: request.reason,
    restock,
    lines: toRefundLines(isPartial && buyerHasContainers ? withCoveredDeposits(priced, amountMinor) : priced),
  };
}

export const refundOrder = defineOperation({
  route: 'POST /orders/:orderId/refunds',
  summary: 'Refund a paid order: whole, by line or by amount',
  description:
    'The money comes back from the brewery, which gets the matching part of the fee back. ' +
    'If its balance is short the platform pays, up to a limit; past that the refund is `delayed`, and goes ahead by itself. ' +
    'On account, this issues a credit note against the invoice, and moves no money. ' +
    'The same `Idempotency-Key` on the same order gives the same refund, however much later.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: orderManager,
  input: refundRequest.extend({
    orderId: id,
    idempotencyKey,
  }),
  output: z.object({ refund, order }),
  async run({ input: { orderId, idempotencyKey, ...request }, actor }) {
    const requestHash = sha256(JSON.stringify(request));
    const refundId = await withLockedOrder(orderId, async (tx, locked) => {
      const earlier = earlierRefund(locked.refunds, { idempotencyKey, requestHash });
      if (earlier) return earlier.id;
      return paying(locked).refund(tx, { ...planRefund(locked, request), idempotencyKey, requestHash }, actor.name);
    });
    await settleForUser(orderId);
    const view = await viewOrder(orderId, 'brewery');
    return { refund: requireMade(view.refunds, refundId), order: view };
  },
});
