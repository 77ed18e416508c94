import { momentOf } from '#lib/core/calendar.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { firstDeliveryDateFrom } from '#lib/delivery/schedule.ts';
import { postponed } from '#lib/orders/notifications/progress.ts';
import { loadOrder } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { isNotCancelled } from './filters.ts';
import type { LockedGroupOrder } from './lock.ts';

const GRACE = DAY;
/** Without a limit, a member could keep a buyer waiting for ever by claiming and releasing. */
const MAX_POSTPONEMENTS = 3;

/** Its hub gave it up under a day before its delivery day, or later, so the others have not had a day to step in. */
export function isOwedGrace({ releasedAt, deliveryDayAt, timesPostponed }: LockedGroupOrder): boolean {
  if (!releasedAt || timesPostponed >= MAX_POSTPONEMENTS) return false;
  return releasedAt.getTime() + GRACE > deliveryDayAt.getTime();
}

/** Moves a group order to the group's first delivery day after a day of grace, and tells the buyer. */
export async function postpone(tx: Transaction, locked: LockedGroupOrder): Promise<LockedGroupOrder> {
  const deliveryDate = firstDeliveryDateFrom(locked.group, fromNow(GRACE));
  const moved = await tx.groupOrder.update({
    where: { id: locked.id },
    data: {
      deliveryDate,
      deliveryDayAt: momentOf(deliveryDate, locked.group.timeZone),
      timesPostponed: { increment: 1 },
      strandedAt: null,
      // The reminder speaks of the cut-off, which has passed.
      remindedAt: locked.remindedAt ?? now(),
    },
  });
  await tx.order.updateMany({ where: { groupOrderId: locked.id }, data: { deliveryDate } });
  for (const [index, { id }] of locked.orders.filter(isNotCancelled).entries()) {
    const part = await loadOrder(id, tx);
    await recordOrderEvent(tx, part, postponed(part, deliveryDate, index === 0));
  }
  return { ...locked, ...moved };
}
