import type { Actor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';
import { findCart } from './find-cart.ts';

export const cartOwner: Access<{ cartId: string }, { actor: Actor; cartId: string }> = {
  who: "The basket's owner",
  needsSignIn: true,
  async grant(caller, input) {
    const actor = requireActor(caller);
    // A caller who has just signed in may still send the id of their guest cart.
    const { cartId, guestId } = await findCart(caller);
    if (cartId && (input.cartId === cartId || input.cartId === guestId)) return { actor, cartId };
    const exists = await db().cart.count({ where: { id: input.cartId } });
    throw exists ? new AppError('forbidden', 'That basket is not yours.') : notFound('basket');
  },
};

export const checkoutBuyer: Access<{ checkoutId: string }, { actor: Actor }> = {
  who: 'The buyer',
  needsSignIn: true,
  async grant(caller, { checkoutId }) {
    const actor = requireActor(caller);
    const checkout = await db().checkout.findUnique({ where: { id: checkoutId } });
    if (!checkout) throw notFound('checkout');
    if (checkout.buyerId !== actor.id) throw new AppError('forbidden', 'That checkout is not yours.');
    return { actor };
  },
};
