import { z } from 'zod';
import { whichAreOpenTo } from '#lib/catalog/shop/open-breweries.ts';
import type { Actor } from '#lib/core/caller.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { orderBuyer } from '#lib/orders/access.ts';
import { MAX_ORDER_LINES } from '#lib/orders/schemas.ts';
import type { OrderLine } from '#prisma/client/client.ts';
import { findCart, userCartId } from './find-cart.ts';
import { availabilityFor, lineProblem, quoteLines, sellableParts, type QuotedLine } from './quote-lines.ts';
import { cartReply, viewCart } from './view-cart.ts';

const change = z.object({
  kind: z.enum(['gone', 'sold_out', 'fewer', 'price', 'deposit']),
  message: z.string(),
});

const reorderedLine = z.object({
  variantId: z.string(),
  beerName: z.string(),
  format: z.string(),
  orderedQuantity: z.int(),
  quantity: z.int().describe('How many of those can be had now'),
  previousUnitPriceMinor: z.int(),
  unitPriceMinor: z.int().nullable().describe('Null when none can be had'),
  changes: z.array(change),
});

export type ReorderedLine = z.output<typeof reorderedLine>;
type Change = z.output<typeof change>;

function moneyChange(kind: 'price' | 'deposit', wasMinor: number, nowMinor: number): Change[] {
  if (wasMinor === nowMinor) return [];
  const way = nowMinor > wasMinor ? 'up' : 'down';
  return [{ kind, message: `The ${kind} is ${way} from ${formatMoney(wasMinor)} to ${formatMoney(nowMinor)}.` }];
}

function changesTo(line: OrderLine, isForSale: boolean, quantity: number, quoted?: QuotedLine): Change[] {
  if (!isForSale) return [{ kind: 'gone', message: 'No longer for sale.' }];
  if (!quoted) return [{ kind: 'sold_out', message: 'Sold out.' }];
  const fewer: Change = { kind: 'fewer', message: `Only ${quantity} left, and you ordered ${line.orderedQuantity}.` };
  return [
    ...(quantity < line.orderedQuantity ? [fewer] : []),
    ...moneyChange('price', line.unitPriceMinor, quoted.unitPriceMinor),
    ...moneyChange('deposit', line.unitDepositMinor, quoted.unitDepositMinor),
  ];
}

async function addOrderToCart(
  tx: Transaction,
  cartId: string,
  buyer: Actor,
  orderId: string,
): Promise<ReorderedLine[]> {
  await tx.$executeRaw`SELECT 1 FROM "Cart" WHERE id = ${cartId}::uuid FOR NO KEY UPDATE`;
  const ordered = await tx.orderLine.findMany({
    where: { orderId },
    include: { variant: { include: sellableParts } },
    orderBy: { position: 'asc' },
  });
  const items = await tx.cartItem.findMany({ where: { cartId } });
  const availableOf = await availabilityFor(tx, cartId);
  const teams = ordered.map(({ variant }) => variant.beer.team);
  const open = await whichAreOpenTo(tx, buyer, teams);
  const plans = ordered.map((line) => {
    const available = availableOf(line.variant);
    const isForSale = !lineProblem(line.variant, 0, available, open);
    return { line, available, isForSale, quantity: isForSale ? Math.min(line.orderedQuantity, available) : 0 };
  });

  for (const { line, available, quantity } of plans.filter((plan) => plan.quantity > 0)) {
    const { variantId } = line;
    const inBasket = items.find((item) => item.variantId === variantId)?.quantity ?? 0;
    await tx.cartItem.upsert({
      where: { cartId_variantId: { cartId, variantId } },
      create: { cartId, variantId, quantity },
      update: { quantity: Math.min(available, Math.max(quantity, inBasket)) },
    });
  }
  const basket = await quoteLines(tx, cartId);
  if (basket.length > MAX_ORDER_LINES)
    throw new AppError('limit_reached', `That would not fit: a basket holds at most ${MAX_ORDER_LINES} lines.`);

  return plans.map(({ line, isForSale, quantity }) => {
    const quoted = quantity > 0 ? basket.find(({ variant }) => variant.id === line.variantId) : undefined;
    return {
      ...line,
      quantity,
      previousUnitPriceMinor: line.unitPriceMinor,
      unitPriceMinor: quoted?.unitPriceMinor ?? null,
      changes: changesTo(line, isForSale, quantity, quoted),
    };
  });
}

export const reorder = defineOperation({
  route: 'POST /orders/:orderId/reorder',
  summary: "Put a past order's beer in your basket, at today's prices, and say what has changed",
  description:
    'The rest of the basket stays. A line that is already there is raised to the quantity ordered, and never added ' +
    'to, so repeating the request is harmless.',
  access: orderBuyer,
  input: z.object({ orderId: id }),
  output: cartReply.extend({ lines: z.array(reorderedLine) }),
  async run({ input, caller, actor }) {
    const cartId = (await findCart(caller)).cartId ?? (await userCartId(actor.id));
    const lines = await transaction((tx) => addOrderToCart(tx, cartId, actor, input.orderId));
    return { ...(await viewCart(cartId, caller)), lines };
  },
});
