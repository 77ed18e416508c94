import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { creditOverridden } from '#lib/orders/notifications/on-account.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { checkCredit } from '#lib/receivables/check-credit.ts';
import { creditOf } from '#lib/receivables/read-credit.ts';
import type { Client } from '#prisma/client/client.ts';

/** The manager who is acting, and whether they chose to go past a credit limit or a stop. */
export interface Staff {
  name: string;
  overrideCredit?: boolean;
}

/**
 * Throws unless a locked client may have `moreMinor` more on account. If only an override lets it pass, this gives
 * what was overridden, for `recordOverride`.
 */
export async function requireCredit(
  tx: Transaction,
  client: Client,
  moreMinor: number,
  staff: Staff,
): Promise<string | null> {
  const { refusal } = checkCredit(client.name, await creditOf(tx, client.id), moreMinor);
  if (refusal && !staff.overrideCredit) throw new AppError(refusal.code, refusal.message);
  return refusal?.message ?? null;
}

export async function recordOverride(
  tx: Transaction,
  order: OrderRecord,
  overridden: string | null,
  staff: Staff,
): Promise<void> {
  if (!overridden) return;
  await tx.order.updateMany({ where: { id: order.id }, data: { creditOverriddenBy: staff.name } });
  await recordOrderEvent(tx, order, creditOverridden(overridden), staff.name);
}
