import { commitStock } from '#lib/catalog/stock.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { acceptDeadlineFor } from '#lib/delivery/schedule.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { linesData, vatRateOf, type NewLine } from '#lib/orders/new-lines.ts';
import { placedOnAccount } from '#lib/orders/notifications/on-account.ts';
import { onOrderPlaced } from '#lib/orders/on-order-placed.ts';
import { loadOrder, type OrderRecord } from '#lib/orders/order-record.ts';
import { priceOrder } from '#lib/orders/pricing.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { checkCredit } from '#lib/receivables/check-credit.ts';
import { creditOf } from '#lib/receivables/read-credit.ts';
import type { Order, Team } from '#prisma/client/client.ts';

const TIME_TO_ACCEPT = 4 * DAY;

type Optional = 'contactPhone' | 'purchaseOrder' | 'notes' | 'deliveryDate' | 'deliveryMethod' | 'deliveryZoneName';

export interface NewAccountOrder extends Partial<
  Pick<Order, Optional | 'checkoutId' | 'idempotencyKey' | 'requestHash'>
> {
  team: Team;
  clientId: string;
  businessName: string;
  deliveryAddress: Address;
  deliveryMinor: number;
  lines: NewLine[];
}

/** Stores an order on account, and commits its stock. Its client and variants must be locked, and its credit checked. */
export async function createAccountOrder(
  tx: Transaction,
  { team, lines, ...details }: NewAccountOrder,
  start: { status: 'accepted' } | { status: 'review'; buyerId: string; acceptBy: Date },
): Promise<OrderRecord> {
  const short = await commitStock(
    tx,
    lines.map(({ variant, quantity }) => ({ variantId: variant.id, quantity })),
  );
  if (short.length > 0) throw new AppError('out_of_stock', 'Something in this order has just sold out.');
  const delivery = { deliveryMinor: details.deliveryMinor, deliveryVatRateBps: vatRateOf(team) };
  const placedAt = now();
  const { id } = await tx.order.create({
    select: { id: true },
    data: {
      ...details,
      ...start,
      ...delivery,
      ...priceOrder(lines, delivery),
      ...linesData(lines),
      teamId: team.id,
      paymentMethod: 'account',
      feePercentBps: 0,
      feeFixedMinor: 0,
      feeMinor: 0,
      createdAt: placedAt,
      placedAt,
    },
  });
  const order = await loadOrder(id, tx);
  await onOrderPlaced(tx, order);
  return order;
}

/**
 * Places a buyer's order on their account, in `review`. It lapses unless the brewery accepts it. The caller must have
 * locked the client, and then the variants. A buyer is never told why they cannot have credit.
 */
export async function placeForBuyer(tx: Transaction, buyerId: string, wanted: NewAccountOrder): Promise<OrderRecord> {
  const { team, clientId, lines, deliveryMinor, deliveryDate } = wanted;
  const { name } = await lockClient(tx, clientId);
  const credit = await creditOf(tx, clientId);
  const { totalMinor } = priceOrder(lines, { deliveryMinor, deliveryVatRateBps: vatRateOf(team) });
  const code = credit.terms ? checkCredit(name, credit, totalMinor).refusal?.code : 'wrong_state';
  if (code) {
    throw new AppError(
      code,
      `This order cannot go on account with ${team.name}. Pay by card, or ask them about your account.`,
    );
  }
  const forDay = deliveryDate ? acceptDeadlineFor(deliveryDate, team.timeZone).getTime() : Infinity;
  const acceptBy = new Date(Math.min(fromNow(TIME_TO_ACCEPT).getTime(), forDay));
  const order = await createAccountOrder(tx, wanted, { status: 'review', buyerId, acceptBy });
  await recordOrderEvent(tx, order, placedOnAccount(order));
  return order;
}
