import type { z } from 'zod';
import { agreedTo, recordAgreement } from '#lib/accounts/agreements.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, money } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256 } from '#lib/core/text.ts';
import { cancelLockedOrder } from '#lib/orders/cancel.ts';
import { loadOrder, type OrderRecord } from '#lib/orders/order-record.ts';
import { cancelReplacedDeliveries } from '#lib/orders/shared-delivery/cancel-whole.ts';
import { stripeConfig } from '#lib/stripe/client.ts';
import { cartOwner } from './access.ts';
import { askedDate, askedGroupDate, deliveryChoices, requireChoicesFit } from './delivery-choices.ts';
import { lockAccounts, placeOnAccount } from './on-account.ts';
import { chosenDate, chosenRoutes } from './own-delivery.ts';
import { deliveryDetails, placeOrder } from './place-order.ts';
import { quoteSeparately, quoteShared, readBasket, type BasketPart, type Quote, type QuotedPart } from './quote.ts';
import { newBuyerLimits, requireWithinAddressLimit, requireWithinBuyerLimit } from './reservation-limits.ts';
import { startTimers } from './reservation-timers.ts';
import { chosenGroup, openGroupOrder } from './shared-delivery.ts';
import { checkoutReply, viewCheckout } from './view-checkout.ts';

/** Locks the cart, the clients whose credit is asked for, the unpaid orders, and then every variant. Returns those orders. */
async function lockForCheckout(
  tx: Transaction,
  cartId: string,
  buyer: Actor,
  onAccount: string[],
): Promise<OrderRecord[]> {
  // FOR UPDATE also blocks new cart items, whose variants would otherwise be locked out of order.
  await tx.$executeRaw`SELECT 1 FROM "Cart" WHERE id = ${cartId}::uuid FOR UPDATE`;
  await lockAccounts(tx, buyer.id, onAccount);
  const unpaid = await tx.$queryRaw<{ id: string }[]>`
    SELECT o.id FROM "Order" o JOIN "Checkout" c ON c.id = o."checkoutId"
    WHERE c."cartId" = ${cartId}::uuid AND o.status = 'pending' ORDER BY o.id FOR NO KEY UPDATE OF o`;
  const orders: OrderRecord[] = [];
  for (const order of unpaid) orders.push(await loadOrder(order.id, tx));
  const items = await tx.cartItem.findMany({ where: { cartId } });
  await lockVariants(
    tx,
    [...items, ...orders.flatMap((order) => order.lines)].map((line) => line.variantId),
  );
  return orders;
}

/** Returns the cart's last checkout, if it had these details and the basket holds exactly what it still has to pay for. */
async function findIdenticalCheckout(
  tx: Transaction,
  cartId: string,
  unpaid: OrderRecord[],
  basket: BasketPart[],
  detailsHash: string,
): Promise<{ id: string; isPartlyPlaced: boolean } | null> {
  const ordered = unpaid.flatMap((order) =>
    order.lines.map((line) => `${line.variantId} ${line.quantity} ${line.unitPriceMinor}`),
  );
  const quoted = basket.flatMap((part) =>
    part.lines.map((line) => `${line.variant.id} ${line.quantity} ${line.unitPriceMinor}`),
  );
  if (ordered.sort().join() !== quoted.sort().join()) return null;
  const checkout = await tx.checkout.findFirst({
    where: { cartId, id: unpaid[0]?.checkoutId ?? undefined },
    include: { orders: { select: { placedAt: true, paymentMethod: true } } },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
  });
  if (checkout?.detailsHash !== detailsHash || checkout.payBy <= now()) return null;
  // An order on account leaves the basket at once, so a repeat of it finds nothing there and nothing unpaid.
  if (unpaid.length === 0 && checkout.orders.every((order) => order.paymentMethod === 'card')) return null;
  return { id: checkout.id, isPartlyPlaced: checkout.orders.some((order) => order.placedAt) };
}

function requireOrderable(quote: Quote, byCard: QuotedPart[], expectedTotalMinor: number | undefined): void {
  const { totalMinor } = quote;
  const problem = quote.problem ?? byCard.find((part) => part.cardProblem)?.cardProblem;
  if (problem) throw new AppError(problem.code, problem.message);
  if (expectedTotalMinor !== undefined && expectedTotalMinor !== totalMinor) {
    const change = `from ${formatMoney(expectedTotalMinor)} to ${formatMoney(totalMinor)}`;
    throw new AppError('total_changed', `The total has changed ${change}. Check your basket, then try again.`);
  }
}

const checkoutRequest = deliveryDetails.extend({
  ...deliveryChoices.shape,
  expectedTotalMinor: money(Number.MAX_SAFE_INTEGER).optional().describe('The total that the buyer was shown'),
});

async function checkOut(
  tx: Transaction,
  cartId: string,
  buyer: Actor,
  request: z.output<typeof checkoutRequest>,
): Promise<string> {
  const {
    groupId,
    deliveryDate,
    deliveryDates = [],
    collect = [],
    onAccount = [],
    expectedTotalMinor,
    ...details
  } = request;
  const unpaid = await lockForCheckout(tx, cartId, buyer, onAccount);
  const basket = await readBasket(tx, cartId);
  const isByCard = ({ team }: BasketPart): boolean => !onAccount.includes(team.id);
  // This throws an error that names the missing setting when payments are off.
  if (onAccount.length === 0 || basket.some(isByCard)) stripeConfig();
  const accounts = onAccount.toSorted().map((teamId) => ({ onAccount: teamId }));
  const detailsHash = sha256(
    JSON.stringify([details, groupId, deliveryDate, ...deliveryDates, ...collect, ...accounts]),
  );
  const same = await findIdenticalCheckout(tx, cartId, unpaid, basket, detailsHash);
  // Orders that are already placed have left the basket, so a new quote would charge the whole shared delivery to the
  // rest.
  if (same?.isPartlyPlaced) return same.id;
  if (basket.length === 0) throw new AppError('wrong_state', 'Your basket is empty.');

  requireChoicesFit(request, basket);
  const { postcode } = details.deliveryAddress;
  const group = groupId ? await chosenGroup(tx, basket, groupId, postcode) : null;
  const quote = group ? quoteShared(basket, group) : quoteSeparately(await chosenRoutes(tx, basket, postcode, collect));
  const byCard = quote.parts.filter(isByCard);
  requireOrderable(quote, byCard, expectedTotalMinor);
  if (same && sumOf(unpaid, (order) => order.totalMinor) === quote.totalMinor) return same.id;

  // These limits are on beer that is set aside unpaid. On account, the brewery has set its own.
  const limits = byCard.length > 0 ? await newBuyerLimits(tx, buyer.id) : null;
  const goodsMinor = sumOf(byCard, (part) => part.subtotalMinor);
  if (limits) requireWithinBuyerLimit(limits, goodsMinor);
  const variants = byCard.flatMap((part) => part.lines.map((line) => line.variant));
  const payBy = await startTimers(tx, buyer.id, variants, limits);

  for (const order of unpaid) await cancelLockedOrder(tx, order, 'replaced');
  const groupOrder = group && (await openGroupOrder(tx, group, basket, askedGroupDate(request)));
  const checkout = await tx.checkout.create({
    data: { cartId, buyerId: buyer.id, detailsHash, createdAt: now(), payBy },
  });
  for (const part of quote.parts) {
    const date = groupOrder?.deliveryDate ?? chosenDate(part, askedDate(request, part));
    const dated = { ...details, deliveryDate: date };
    if (isByCard(part)) await placeOrder(tx, { ...checkout, groupOrder }, buyer, dated, part);
    else await placeOnAccount(tx, checkout, dated, part);
  }
  if (limits) await requireWithinAddressLimit(tx, limits);
  return checkout.id;
}

export const createCheckout = defineOperation({
  route: 'POST /checkouts',
  summary: 'Turn a basket into one order for each brewery',
  description:
    'Sending this confirms that the buyer is over 18 and is buying for trade. Stock is set aside for 30 minutes. ' +
    'Repeating it unchanged gives the same checkout; any change replaces the orders that are still unpaid, and cancels ' +
    'the rest of their shared delivery. With any of the same beer, it keeps their `payBy`. A buyer with no paid order ' +
    'can set aside only so much: past that, the answer is 409 `limit_reached`. A place or a day that a brewery ' +
    'does not offer is refused with 409 `not_offered`, and a message that says what would work. ' +
    'The parts in `onAccount` are placed at once, in `review`, and leave the basket. If one cannot have credit, the ' +
    'answer is 409 and nothing is ordered. A shared delivery cannot go on account.',
  status: 201,
  access: cartOwner,
  rateLimit: [RATES.checkouts, RATES.checkoutsInADay, RATES.checkoutsByAddress],
  input: checkoutRequest.extend({ cartId: id, agreedTo }),
  output: checkoutReply,
  async run({ input: { cartId: _asSent, agreedTo: named, ...request }, cartId, actor }) {
    const checkoutId = await transaction(async (tx) => {
      const made = await checkOut(tx, cartId, actor, request);
      await recordAgreement(tx, actor.id, 'checkout', named);
      return made;
    });
    await cancelReplacedDeliveries(cartId);
    return viewCheckout(checkoutId);
  },
});
