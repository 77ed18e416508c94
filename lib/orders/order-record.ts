import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { allRefunds, paymentParts, type PaymentRecord } from '#lib/payments/payment-record.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { OrderStatus } from '#prisma/client/enums.ts';
import { lockClientsOf } from './client/lock.ts';
import { canMove } from './states.ts';

export const orderParts = {
  lines: { orderBy: { position: 'asc' } },
  payment: { include: paymentParts },
  refunds: allRefunds,
  team: {
    select: {
      id: true,
      slug: true,
      name: true,
      colour: true,
      logoHash: true,
      timeZone: true,
      contactEmail: true,
      phone: true,
      standing: true,
      addressLine1: true,
      addressLine2: true,
      city: true,
      postcode: true,
      collectionNotes: true,
    },
  },
  buyer: { select: { id: true, name: true, email: true } },
  groupOrder: { include: { group: { select: { name: true } }, hubTeam: { select: { name: true } } } },
} satisfies Prisma.OrderInclude;

type OrderRow = Prisma.OrderGetPayload<{ include: typeof orderParts }>;
type Shared = Omit<OrderRow, 'paymentMethod' | 'payment'>;

export type CardOrder = Shared & { paymentMethod: 'card'; payment: PaymentRecord };
export type AccountOrder = Shared & { paymentMethod: 'account'; payment: null };
export type OrderRecord = CardOrder | AccountOrder;

/** A card order is created with its payment and an order on account has none, which Prisma's types cannot say. */
export function toOrderRecord({ payment, ...row }: OrderRow): OrderRecord {
  if (row.paymentMethod === 'account') return { ...row, paymentMethod: 'account', payment: null };
  if (!payment) throw new Error(`Order ${row.id} has no payment.`);
  return { ...row, paymentMethod: 'card', payment: { ...payment, refunds: row.refunds } };
}

/** For code that only a card order can reach, such as a read of Stripe or a shared delivery. */
export function asCardOrder(order: OrderRecord): CardOrder {
  if (order.paymentMethod !== 'card') throw new Error(`Order ${order.id} is not paid by card.`);
  return order;
}

export async function loadOrder(orderId: string, tx: Transaction = db()): Promise<OrderRecord> {
  return toOrderRecord(await tx.order.findUniqueOrThrow({ where: { id: orderId }, include: orderParts }));
}

export async function loadCardOrder(orderId: string, tx: Transaction = db()): Promise<CardOrder> {
  return asCardOrder(await loadOrder(orderId, tx));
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

export function withLockedCardOrder<T>(
  orderId: string,
  work: (tx: Transaction, order: CardOrder) => Promise<T>,
): Promise<T> {
  return withLockedOrder(orderId, (tx, order) => work(tx, asCardOrder(order)));
}

/** Every change of status comes here, except that an order on account is `paid` whenever its invoice is settled. */
export async function moveOrder<Moved extends OrderRecord>(
  tx: Transaction,
  order: Moved,
  status: OrderStatus,
  data: Prisma.OrderUncheckedUpdateInput = {},
): Promise<Moved> {
  if (!canMove(order.status, status)) throw new Error(`Order ${order.id} cannot go from ${order.status} to ${status}.`);
  return { ...order, ...(await tx.order.update({ where: { id: order.id }, data: { ...data, status } })) };
}
