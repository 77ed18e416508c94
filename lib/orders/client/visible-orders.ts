import { db } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

// In the shop, a user sees every order of the clients that they order for. They also keep those that they paid for with
// their own card, so that a brewery cannot hide a payment from them by removing their login.

/** Builds the Prisma filter for the orders that a user sees as a buyer. */
export async function visibleTo(userId: string): Promise<Prisma.OrderWhereInput> {
  // With the ids in hand, both halves can use an index.
  const logins = await db().clientLogin.findMany({ where: { userId }, select: { clientId: true } });
  const clientIds = logins.map(({ clientId }) => clientId);
  return { OR: [{ buyerId: userId, payment: { isNot: null } }, { clientId: { in: clientIds } }] };
}

/** Builds the same filter in SQL, for the `"Order"` with this alias. */
export function visibleToSql(alias: string, userId: string): Prisma.Sql {
  const order = Prisma.raw(alias);
  return Prisma.sql`(
    ${order}."buyerId" = ${userId}::uuid AND EXISTS (SELECT FROM "Payment" p WHERE p."orderId" = ${order}.id)
    OR ${order}."clientId" = ANY(ARRAY(SELECT "clientId" FROM "ClientLogin" WHERE "userId" = ${userId}::uuid))
  )`;
}

/** What `isVisibleTo` needs of an order. */
export const VISIBILITY = {
  buyerId: true,
  payment: { select: { orderId: true } },
  client: { select: { logins: { select: { userId: true } } } },
} satisfies Prisma.OrderSelect;

export function isVisibleTo(userId: string, order: Prisma.OrderGetPayload<{ select: typeof VISIBILITY }>): boolean {
  if (order.buyerId === userId && order.payment) return true;
  return order.client?.logins.some((login) => login.userId === userId) ?? false;
}
