import { eachKind, type Empties, type Kind } from '#lib/clients/empties/vocabulary.ts';
import { REFUNDED_UNITS } from '#lib/clients/sales.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { orderParts, toOrderRecord, type OrderRecord } from '#lib/orders/order-record.ts';
import { paying } from '#lib/orders/paying/payment-method.ts';
import { depositRefundMinor } from '#lib/orders/pricing.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
import { isActiveRefund } from '#lib/payments/payment-record.ts';
import { Prisma, type OrderLine } from '#prisma/client/client.ts';

// Deposits are read from the orders and refunds that moved them, so there is no second record to fall out of step.

export interface HeldDeposit {
  line: OrderLine;
  kind: Kind;
  refunded: number;
  /** Units whose deposit has not gone back. */
  outstanding: number;
}

async function loadOldestFirst(tx: Transaction, where: Prisma.OrderWhereInput): Promise<OrderRecord[]> {
  return (await tx.order.findMany({ where, include: orderParts, orderBy: { number: 'asc' } })).map(toOrderRecord);
}

/** Loads a client's sold orders that carry deposits, oldest first. */
export function ordersWithDeposits(tx: Transaction, clientId: string): Promise<OrderRecord[]> {
  return loadOldestFirst(tx, { clientId, soldAt: { not: null }, depositMinor: { gt: 0 } });
}

const holdingDeposits = (clientIds: string[]): Prisma.Sql => Prisma.sql`
  SELECT o.id FROM "Order" o
  WHERE o."clientId" = ANY(${clientIds}::uuid[]) AND o."soldAt" IS NOT NULL AND o."depositMinor" > 0 AND EXISTS (
    SELECT FROM "OrderLine" l, ${REFUNDED_UNITS} refunded
    WHERE l."orderId" = o.id AND l."unitDepositMinor" > 0 AND l.quantity > refunded.deposits
  )`;

/** Loads only those orders of some clients that have a deposit still to go back, oldest first. */
export async function ordersHoldingDeposits(tx: Transaction, clientIds: string[]): Promise<OrderRecord[]> {
  const found = await tx.$queryRaw<{ id: string }[]>(holdingDeposits(clientIds));
  return loadOldestFirst(tx, { id: { in: found.map(({ id }) => id) } });
}

/** The client must be locked first, which keeps any other order from joining these. */
export async function lockOrdersHoldingDeposits(tx: Transaction, clientId: string): Promise<void> {
  await tx.$executeRaw`${holdingDeposits([clientId])} ORDER BY o.id FOR NO KEY UPDATE OF o`;
}

export function heldDeposits(order: OrderRecord): HeldDeposit[] {
  if (paying(order).keptMinor === 0) return [];
  return order.lines
    .filter((line) => line.unitDepositMinor > 0)
    .map((line) => {
      const refunded = refundedUnits(order.refunds.filter(isActiveRefund), line.id).depositQuantity;
      const kind: Kind = line.depositOn === 'cask' ? 'casks' : 'kegs';
      return { line, kind, refunded, outstanding: line.quantity - refunded };
    })
    .filter(({ outstanding }) => outstanding > 0);
}

export function containersOnDeposit(orders: OrderRecord[]): Empties {
  const held = orders.flatMap(heldDeposits);
  return eachKind((kind) => sumOf(held, (one) => (one.kind === kind ? one.outstanding * one.line.packSize : 0)));
}

/** Gives an order's unreturned deposits with their VAT, capped at what the brewery has kept from the order. */
export function depositBalanceMinor(order: OrderRecord): number {
  const worthMinor = sumOf(heldDeposits(order), (held) =>
    depositRefundMinor(held.line, held.refunded, held.outstanding),
  );
  return Math.min(worthMinor, paying(order).keptMinor);
}

/** Empties can come back once the beer has gone out. */
export function hasGoneOut({ dispatchStatus }: OrderRecord): boolean {
  return dispatchStatus === 'dispatched' || dispatchStatus === 'delivered';
}
