import { formatOf } from '#lib/catalog/vocabulary.ts';
import { DAY, fromNow, MINUTE, now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { ReservationTimer } from '#prisma/client/client.ts';
import type { Sellable } from './quote-lines.ts';
import type { NewBuyerLimits } from './reservation-limits.ts';

const TIME_TO_PAY = 30 * MINUTE;
const MAX_STARTS_A_DAY = 5;

type Timer = Pick<ReservationTimer, 'variantId' | 'endsAt' | 'starts' | 'countedFrom' | 'isReleased'>;

function requireMayReserve(variant: Sellable, timer: Timer, isNewBuyer: boolean): void {
  const what = `${variant.beer.name} (${formatOf(variant)})`;
  const remedy = (from: Date): string => `Take it out of your basket, or try again after ${formatDateTime(from)}.`;
  if (timer.isReleased) {
    throw new AppError(
      'not_for_sale',
      `${variant.beer.team.name} took back the ${what} that you had set aside. ${remedy(timer.endsAt)}`,
    );
  }
  if (isNewBuyer && config().rateLimits && timer.starts > MAX_STARTS_A_DAY) {
    const from = new Date(timer.countedFrom.getTime() + DAY);
    throw new AppError(
      'limit_reached',
      `You have set ${what} aside ${MAX_STARTS_A_DAY} times without paying. ${remedy(from)}`,
    );
  }
}

/**
 * Starts the buyer's 30 minutes for each variant, unless they are already running. Returns when the first of them ends.
 * The caller must have locked the cart.
 */
export async function startTimers(
  tx: Transaction,
  buyerId: string,
  variants: Sellable[],
  limits: NewBuyerLimits | null,
): Promise<Date> {
  if (variants.length === 0) return fromNow(TIME_TO_PAY);
  const [at, dayAgo] = [now(), fromNow(-DAY)];
  const timers = await tx.$queryRaw<Timer[]>`
    INSERT INTO "ReservationTimer" AS t ("buyerId", "variantId", "endsAt", starts, "countedFrom", "addressHash")
    SELECT ${buyerId}::uuid, id, ${fromNow(TIME_TO_PAY)}::timestamptz, 1, ${at}::timestamptz, ${limits?.address?.hash ?? null}::text
    FROM unnest(${variants.map(({ id }) => id)}::uuid[]) AS id
    ON CONFLICT ("buyerId", "variantId") DO UPDATE SET
      "endsAt" = CASE WHEN t."endsAt" > ${at} THEN t."endsAt" ELSE excluded."endsAt" END,
      starts = CASE WHEN t."countedFrom" <= ${dayAgo} THEN 1 WHEN t."endsAt" > ${at} THEN t.starts ELSE t.starts + 1 END,
      "countedFrom" = CASE WHEN t."countedFrom" > ${dayAgo} THEN t."countedFrom" ELSE excluded."countedFrom" END,
      "isReleased" = t."isReleased" AND t."endsAt" > ${at},
      "addressHash" = excluded."addressHash"
    RETURNING "variantId", "endsAt", starts, "countedFrom", "isReleased"`;
  for (const timer of timers) {
    const variant = variants.find(({ id }) => id === timer.variantId);
    if (variant) requireMayReserve(variant, timer, limits !== null);
  }
  return new Date(Math.min(...timers.map(({ endsAt }) => endsAt.getTime())));
}

/** Keeps a buyer from setting these variants aside for the next 30 minutes. */
export async function markReleased(tx: Transaction, buyerId: string, variantIds: string[]): Promise<void> {
  await tx.reservationTimer.updateMany({
    where: { buyerId, variantId: { in: variantIds } },
    data: { isReleased: true, endsAt: fromNow(TIME_TO_PAY) },
  });
}
