import { z } from 'zod';
import { whichAreOpenTo } from '#lib/catalog/shop/open-breweries.ts';
import { db } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import { MAX_ORDER_LINES, MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { findCart, startGuestCart } from './find-cart.ts';
import { availabilityFor, isListed, lineProblem, sellableParts } from './quote-lines.ts';
import { cartReply, viewCart } from './view-cart.ts';

export const getCart = defineOperation({
  route: 'GET /public/marketplace/cart',
  summary: 'Get your basket, priced with delivery and VAT',
  description: "A guest's basket is known by a cookie. Once they sign in, its lines join their own basket.",
  access: anyone,
  input: z.object({
    postcode: postcode.optional().describe('Where to price delivery for. By default, the shop’s postcode for you.'),
  }),
  output: cartReply,
  run: async ({ caller, input }) => viewCart((await findCart(caller)).cartId, caller, input.postcode),
});

export const setCartItem = defineOperation({
  route: 'POST /public/marketplace/cart/items',
  summary: 'Set how many of a variant are in your basket',
  access: anyone,
  input: z.object({ variantId: id, quantity: z.int().min(1).max(MAX_QUANTITY) }),
  output: cartReply,
  async run({ caller, input: { variantId, quantity } }) {
    const { cartId: existingId } = await findCart(caller);
    const [variant, availableOf, otherLines] = await Promise.all([
      db().variant.findUnique({ where: { id: variantId }, include: sellableParts }),
      availabilityFor(db(), existingId),
      existingId ? db().cartItem.count({ where: { cartId: existingId, variantId: { not: variantId } } }) : 0,
    ]);
    if (!variant || !isListed(variant)) throw new AppError('not_found', 'That beer is not for sale.');
    const open = await whichAreOpenTo(db(), caller.actor, [variant.beer.team]);
    const problem = lineProblem(variant, quantity, availableOf(variant), open);
    if (problem) throw fieldError('quantity', problem.message, problem.code);
    if (otherLines >= MAX_ORDER_LINES)
      throw new AppError('limit_reached', `A basket holds at most ${MAX_ORDER_LINES} lines.`);

    const cartId = existingId ?? (await startGuestCart(caller));
    await db().cartItem.upsert({
      where: { cartId_variantId: { cartId, variantId } },
      create: { cartId, variantId, quantity },
      update: { quantity },
    });
    return viewCart(cartId, caller);
  },
});

export const removeCartItem = defineOperation({
  route: 'DELETE /public/marketplace/cart/items/:itemId',
  summary: 'Take a line out of your basket',
  access: anyone,
  input: z.object({ itemId: id }),
  output: cartReply,
  async run({ caller, input }) {
    const { cartId } = await findCart(caller);
    const removed = cartId ? await db().cartItem.deleteMany({ where: { id: input.itemId, cartId } }) : null;
    if (!removed?.count) throw notFound('basket line');
    return viewCart(cartId, caller);
  },
});
