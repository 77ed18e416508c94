import { config } from '#lib/core/config.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';

/** What holds back a buyer who has never paid for an order. */
export interface NewBuyerLimits {
  buyerMinor: number;
  /** Null when rate limits are off. */
  address: { hash: string; limitMinor: number } | null;
}

/** Returns null for a buyer who has paid for an order. One that was refunded in full before it left does not count. */
export async function newBuyerLimits(tx: Transaction, buyerId: string): Promise<NewBuyerLimits | null> {
  const [limits] = await tx.$queryRaw<{ buyerMinor: number; limitMinor: number }[]>`
    SELECT "newBuyerLimitMinor" AS "buyerMinor", "newAddressLimitMinor" AS "limitMinor" FROM "PlatformSettings"
    WHERE NOT EXISTS (
      SELECT FROM "Order" WHERE "buyerId" = ${buyerId}::uuid AND status = 'paid' AND "paymentMethod" = 'card' AND "dispatchStatus" <> 'cancelled'
    )`;
  if (!limits) return null;
  const address = config().rateLimits ? { hash: sha256(clientAddress()), limitMinor: limits.limitMinor } : null;
  return { buyerMinor: limits.buyerMinor, address };
}

/** A checkout replaces its buyer's other unpaid orders under the cart's lock, so its goods are all that they have set aside. */
export function requireWithinBuyerLimit({ buyerMinor }: NewBuyerLimits, goodsMinor: number): void {
  if (goodsMinor <= buyerMinor) return;
  throw new AppError(
    'limit_reached',
    `Until a brewery has accepted your first order, you can check out up to ${formatMoney(buyerMinor)} of beer at a time, before VAT. ` +
      `Take out ${formatMoney(goodsMinor - buyerMinor)}, and order that as soon as your card is held for the rest.`,
  );
}

/** Call this last, once the new orders are written. Its lock is held to the commit, so no two checkouts share the last of the limit. */
export async function requireWithinAddressLimit(tx: Transaction, { address }: NewBuyerLimits): Promise<void> {
  if (!address) return;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${address.hash}, 0))`;
  const [unpaid] = await tx.$queryRaw<{ goodsMinor: number | null }[]>`
    SELECT sum("subtotalMinor")::float8 AS "goodsMinor" FROM "Order"
    WHERE status = 'pending' AND "buyerId" IN (SELECT "buyerId" FROM "ReservationTimer" WHERE "addressHash" = ${address.hash})`;
  if ((unpaid?.goodsMinor ?? 0) <= address.limitMinor) return;
  throw new AppError(
    'limit_reached',
    'New buyers on your network have set aside as much unpaid beer as they can. Try again in 30 minutes, or with a smaller basket.',
  );
}
