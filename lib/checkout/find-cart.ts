import { randomToken } from '#lib/accounts/sessions.ts';
import type { Caller } from '#lib/core/caller.ts';
import { DAY, SECOND } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';

const GUEST_COOKIE = 'brewski_basket';
export const GUEST_BASKET_LIFETIME = 30 * DAY;

async function guestCartId(caller: Caller): Promise<string | null> {
  const token = caller.cookie(GUEST_COOKIE);
  const cart = token ? await db().cart.findUnique({ where: { guestTokenHash: sha256(token) } }) : null;
  return cart?.id ?? null;
}

/** Where both carts hold the same variant, the guest's quantity wins, because it was chosen more recently. */
function mergeGuestCart(guestId: string, userId: string): Promise<void> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "User" WHERE id = ${userId}::uuid FOR NO KEY UPDATE`;
    const own = await tx.cart.findUnique({ where: { userId } });
    const where = { id: guestId, userId: null };
    if (!own) return void (await tx.cart.updateMany({ where, data: { userId, guestTokenHash: null } }));
    if (own.id === guestId) return;
    const items = await tx.cartItem.findMany({ where: { cartId: guestId } });
    await tx.cartItem.deleteMany({ where: { cartId: own.id, variantId: { in: items.map((item) => item.variantId) } } });
    await tx.cartItem.updateMany({ where: { cartId: guestId }, data: { cartId: own.id } });
    await tx.cart.deleteMany({ where });
  });
}

export async function userCartId(userId: string): Promise<string> {
  const existing = await db().cart.findUnique({ where: { userId } });
  if (existing) return existing.id;
  await db().cart.createMany({ data: { userId }, skipDuplicates: true });
  return (await db().cart.findUniqueOrThrow({ where: { userId } })).id;
}

/**
 * A signed-in user always has a cart, and their guest cart is merged into it. A guest has none until they add a line.
 */
export async function findCart(caller: Caller): Promise<{ cartId: string | null; guestId: string | null }> {
  const guestId = await guestCartId(caller);
  if (!caller.actor) return { cartId: guestId, guestId };
  if (guestId) await mergeGuestCart(guestId, caller.actor.id);
  return { cartId: await userCartId(caller.actor.id), guestId };
}

export async function startGuestCart(caller: Caller): Promise<string> {
  await countUse(RATES.guestBaskets, clientAddress());
  const token = randomToken('basket');
  const cart = await db().cart.create({ data: { guestTokenHash: sha256(token) } });
  caller.setCookie(GUEST_COOKIE, token, GUEST_BASKET_LIFETIME / SECOND);
  return cart.id;
}
