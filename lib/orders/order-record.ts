import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { paymentParts, type PaymentRecord } from '#lib/payments/payment-record.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { OrderStatus } from '#prisma/client/enums.ts';
import { lockClientsOf } from './client/lock.ts';
import { canMove } from './states.ts';

export const orderParts = {
  lines: { orderBy: { position: 'asc' } },
  payment: { include: paymentParts },
  team: {
    select: {
      id: true,
      slug: true,
      name: true,
      colour: true,
      timeZone: true,
      contactEmail: true,
      phone: true,
      standing: true,
    },
  },
  buyer: { select: { id: true, name: true, email: true } },
  groupOrder: { include: { group: { select: { name: true } }, hubTeam: { select: { name: true } } } },
} satisfies Prisma.OrderInclude;

export type OrderRecord = Prisma.OrderGetPayload<{ include: typeof orderParts }> & { payment: PaymentRecord };

/** Every order is created with its payment, which Prisma's types cannot say. */
export function withPayment<Row extends { id: string; payment: unknown }>(
  row: Row,
): Row & { payment: NonNullable<Row['payment']> } {
  if (!row.payment) throw new Error(`Order ${row.id} has no payment.`);
  return { ...row, payment: row.payment };
}

export async function loadOrder(orderId: string, tx: Transaction = db()): Promise<OrderRecord> {
  return withPayment(await tx.order.findUniqueOrThrow({ where: { id: orderId }, include: orderParts }));
}

/** The order's row lock guards its lines and everything about its payment too. Its client is locked first. */
export async function lockOrder(tx: Transaction, orderId: string): Promise<OrderRecord> {
  await lockClientsOf(tx, [orderId]);
  await tx.$executeRaw`SELECT 1 FROM "Order" WHERE id = ${orderId}::uuid FOR NO KEY UPDATE`;
  return loadOrder(orderId, tx);
}

export function withLockedOrder<T>(
  orderId: string,
  work: (tx: Transaction, order: OrderRecord) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => work(tx, await lockOrder(tx, orderId)));
}

/** This is the only function that changes an order's status. */
export async function moveOrder(
  tx: Transaction,
  order: OrderRecord,
  status: OrderStatus,
  data: Prisma.OrderUncheckedUpdateInput = {},
): Promise<OrderRecord> {
  if (!canMove(order.status, status)) throw new Error(`Order ${order.id} cannot go from ${order.status} to ${status}.`);
  return { ...order, ...(await tx.order.update({ where: { id: order.id }, data: { ...data, status } })) };
}
