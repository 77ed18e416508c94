import { z } from 'zod';
import { requireApproved } from '#lib/accounts/standing.ts';
import { moveStock, type StockMove } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, money } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { chargeFor } from '#lib/delivery/offer.ts';
import { orderManager } from '#lib/orders/access.ts';
import { linesData, type NewLine } from '#lib/orders/new-lines.ts';
import { amended } from '#lib/orders/notifications/on-account.ts';
import { loadOrder, withLockedOrder, type AccountOrder } from '#lib/orders/order-record.ts';
import { viewOrder } from '#lib/orders/present.ts';
import { priceLine } from '#lib/orders/pricing.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { orderReply, type Address } from '#lib/orders/schemas.ts';
import { clientOf, requireNotInvoiced } from './account-order.ts';
import { recordPriceChanges } from './price-changes.ts';
import {
  enteredLines,
  expectedTotalMinor,
  overrideCredit,
  quoteLines,
  requireExpectedTotal,
  totalsWithinLimit,
} from './quote-lines.ts';
import { recordOverride, requireCredit } from './require-credit.ts';
import { staffOffer, withZones } from './staff-offer.ts';

const amendment = z.object({
  orderId: id,
  lines: enteredLines,
  deliveryMinor: money().optional().describe('By default it follows the new lines, unless staff had changed it'),
  overrideCredit,
  expectedTotalMinor,
});

function stockMoves(order: AccountOrder, lines: NewLine[]): StockMove[] {
  const changes = new Map(order.lines.map((line) => [line.variantId, -line.committedQuantity]));
  for (const { variant, quantity } of lines) changes.set(variant.id, (changes.get(variant.id) ?? 0) + quantity);
  return [...changes].flatMap(([variantId, committed]) => (committed === 0 ? [] : { variantId, committed }));
}

async function amend(
  tx: Transaction,
  order: AccountOrder,
  input: z.output<typeof amendment>,
  actorName: string,
): Promise<void> {
  requireNotInvoiced(order, 'amended');
  await requireApproved(tx, order.teamId, 'amend orders');
  const client = await clientOf(tx, order);
  const team = await withZones(tx, order.teamId);
  const lines = await quoteLines(tx, team, client.id, input.lines, order.lines);
  const offer = staffOffer(team, order.deliveryAddress as Address, order.deliveryMethod);
  const wasUsual = order.deliveryMinor === chargeFor(offer, order.subtotalMinor);
  const usualMinor = wasUsual
    ? chargeFor(
        offer,
        sumOf(lines, (line) => priceLine(line).netMinor),
      )
    : order.deliveryMinor;
  const deliveryMinor = input.deliveryMinor ?? usualMinor;
  const totals = totalsWithinLimit(lines, { ...order, deliveryMinor });
  requireExpectedTotal(totals.totalMinor, input.expectedTotalMinor);

  const moves = stockMoves(order, lines);
  const isRepriced =
    deliveryMinor !== order.deliveryMinor || lines.some((line) => line.unitPriceMinor !== line.usualPriceMinor);
  if (moves.length === 0 && !isRepriced) return;
  const staff = { name: actorName, overrideCredit: input.overrideCredit };
  const moreMinor = totals.totalMinor - order.totalMinor;
  const overridden = moreMinor > 0 ? await requireCredit(tx, client, moreMinor, staff) : null;

  await moveStock(tx, moves);
  await tx.orderLine.deleteMany({ where: { orderId: order.id } });
  await tx.order.update({ where: { id: order.id }, data: { ...totals, deliveryMinor, ...linesData(lines) } });
  const after = await loadOrder(order.id, tx);
  await recordOrderEvent(tx, after, amended(order, after), actorName);
  await recordPriceChanges(tx, after, lines, usualMinor, actorName);
  await recordOverride(tx, after, overridden, staff);
}

export const amendOrder = defineOperation({
  route: 'PUT /orders/:orderId/lines',
  summary: 'Replace the lines of an order on account',
  description:
    'Stock follows, and the client is emailed. A beer that stays keeps its price unless you give another. Credit is ' +
    'checked only if the total rises. 409 once it has been dispatched, or for a card order. Repeating it is harmless.',
  access: orderManager,
  rateLimit: [RATES.ordersEntered],
  input: amendment,
  output: orderReply,
  async run({ input, actor }) {
    await withLockedOrder(input.orderId, (tx, order) => {
      if (order.paymentMethod === 'account') return amend(tx, order, input, actor.name);
      throw new AppError(
        'wrong_state',
        `Order ${order.number} is a card order, so it cannot be amended. Accept less of it, or refund some.`,
      );
    });
    return { order: await viewOrder(input.orderId, 'brewery') };
  },
});
