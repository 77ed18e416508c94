import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id, money } from '#lib/core/fields.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { paying } from '#lib/orders/paying/payment-method.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { presentRefund, refundableMinor } from '#lib/orders/present.ts';
import { depositRefundMinor } from '#lib/orders/pricing.ts';
import { idempotencyKey, refund } from '#lib/orders/schemas.ts';
import { settleForUser } from '#lib/orders/settle-order.ts';
import { whyRefundFailed } from '#lib/orders/vocabulary.ts';
import type { NewRefund } from '#lib/payments/request-refund.ts';
import type { Refund } from '#prisma/client/client.ts';
import { hasGoneOut, heldDeposits, ordersWithDeposits } from './held-deposits.ts';

const count = z.int().min(0).max(MAX_EMPTIES).default(0);
const empties = z.object({ clientId: id, kegs: count, casks: count });

/** The oldest deposits go back first, each to the payment that it came from. */
function planReturns(
  orders: OrderRecord[],
  { kegs, casks }: z.output<typeof empties>,
): { order: OrderRecord; refund: NewRefund }[] {
  if (kegs + casks === 0) throw fieldError('kegs', 'Say how many kegs or casks came back.');
  const left = { keg: kegs, cask: casks };
  const plans = orders
    .filter((order) => hasGoneOut(order) && refundableMinor(order) > 0)
    .map((order) => {
      const taken = heldDeposits(order).map(({ line, refunded, outstanding }) => {
        const type = line.depositOn === 'cask' ? 'cask' : 'keg';
        const units = Math.min(outstanding, left[type]);
        left[type] -= units;
        return { orderLineId: line.id, units, worthMinor: depositRefundMinor(line, refunded, units) };
      });
      const amountMinor = Math.min(
        refundableMinor(order),
        sumOf(taken, (one) => one.worthMinor),
      );
      const lines = taken
        .filter(({ units }) => units > 0)
        .map(({ orderLineId, units }) => ({ orderLineId, quantity: 0, depositQuantity: units }));
      const reason = `Deposit on ${plural(
        sumOf(taken, (one) => one.units),
        'returned empty',
        'returned empties',
      )}`;
      return { order, refund: { origin: 'brewery' as const, amountMinor, reason, lines } };
    });
  for (const [type, asked] of [
    ['keg', kegs],
    ['cask', casks],
  ] as const) {
    if (left[type] === 0) continue;
    throw fieldError(
      `${type}s`,
      `This client has ${plural(asked - left[type], type)} out with a deposit that can be refunded.`,
      'conflict',
    );
  }
  return plans.filter((plan) => plan.refund.amountMinor > 0);
}

function requireNoneFailed(refunds: Refund[]): void {
  const failed = refunds.filter(({ status }) => status === 'failed');
  if (!failed[0]) return;
  const amount = formatMoney(sumOf(failed, (one) => one.amountMinor));
  const restOutcome = refunds.some(({ waitingFor }) => waitingFor) ? 'is waiting for funds' : 'was refunded';
  const rest = failed.length < refunds.length ? ` The rest ${restOutcome}.` : '';
  throw new AppError(
    'conflict',
    `${amount} could not be refunded, so those empties still count as out.${rest} ${whyRefundFailed(failed[0])}`,
  );
}

export const previewEmpties = defineOperation({
  route: 'GET /clients/:clientId/empties',
  summary: 'Say what recording these empties would refund',
  access: clientManager,
  input: empties,
  output: z.object({ amountMinor: z.int() }),
  async run({ input }) {
    const plans = planReturns(await ordersWithDeposits(db(), input.clientId), input);
    return { amountMinor: sumOf(plans, (plan) => plan.refund.amountMinor) };
  },
});

export const returnEmpties = defineOperation({
  route: 'POST /clients/:clientId/empties',
  summary: 'Record returned empties, and refund their deposits',
  description:
    'Each deposit goes back to the card that paid it, oldest first. The same `Idempotency-Key` gives the same refunds.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: empties.extend({
    idempotencyKey,
    expectedMinor: money().optional().describe('What the preview said. A 409 if the refund would now differ.'),
  }),
  output: z.object({ refunds: z.array(refund.extend({ orderId: z.string() })) }),
  async run({ input, actor }) {
    const key = {
      idempotencyKey: `empties:${input.idempotencyKey}`,
      requestHash: `${input.kegs} kegs, ${input.casks} casks`,
    };
    const where = { idempotencyKey: key.idempotencyKey, order: { clientId: input.clientId } };
    await transaction(async (tx) => {
      await lockClient(tx, input.clientId);
      const locked = await tx.$queryRaw<{ id: string }[]>`
        SELECT id FROM "Order" WHERE "clientId" = ${input.clientId}::uuid AND "soldAt" IS NOT NULL AND "depositMinor" > 0
        ORDER BY id FOR NO KEY UPDATE`;
      const earlier = await tx.refund.findFirst({ where });
      if (earlier?.requestHash === key.requestHash) return;
      if (earlier)
        throw new AppError('conflict', 'This was already recorded with different figures. Nothing more was refunded.');
      const orders = (await ordersWithDeposits(tx, input.clientId)).filter((order) =>
        locked.some(({ id }) => id === order.id),
      );
      const plans = planReturns(orders, input);
      const amountMinor = sumOf(plans, (plan) => plan.refund.amountMinor);
      if (amountMinor !== (input.expectedMinor ?? amountMinor)) {
        throw new AppError(
          'total_changed',
          `These empties would now refund ${formatMoney(amountMinor)}. Nothing was refunded.`,
        );
      }
      for (const plan of plans) {
        await paying(plan.order).refund(tx, { ...plan.refund, ...key }, actor.name);
      }
    });
    await Promise.all((await db().refund.findMany({ where })).map(({ orderId }) => settleForUser(orderId)));
    const refunds = await db().refund.findMany({ where, include: { lines: true }, orderBy: { id: 'asc' } });
    requireNoneFailed(refunds);
    return { refunds: refunds.map((made) => presentRefund(made, 'brewery')) };
  },
});
