import { z } from 'zod';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { calendarDate, id, optionalLine } from '#lib/core/fields.ts';
import { formatDay } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { acceptDeadlineFor } from '#lib/delivery/schedule.ts';
import { orderManager } from './access.ts';
import { dayMoved } from './notifications/delivery.ts';
import { withLockedOrder, type OrderRecord } from './order-record.ts';
import { viewOrder } from './present.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { orderReply } from './schemas.ts';
import { wrongState } from './wrong-state.ts';

const MAX_DAYS_AHEAD = 365;

function requireMovable(order: OrderRecord): void {
  const refuse = (why: string): AppError => new AppError('wrong_state', `Order ${order.number} ${why}`);
  if (order.status === 'pending' || order.status === 'cancelled') throw wrongState(order, 'moved');
  if (order.groupOrderId) throw refuse('is in a shared delivery, whose day one brewery cannot move.');
  if (order.dispatchStatus === 'cancelled') throw refuse('has nothing left to deliver.');
  if (order.dispatchStatus !== 'waiting') throw refuse(`has already been ${order.dispatchStatus}.`);
}

export async function requireWorkingDay(tx: Transaction, teamId: string, date: string): Promise<void> {
  const { timeZone, closedDates } = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  const today = dayOf(now(), timeZone);
  if (date < today) throw fieldError('deliveryDate', 'That day has passed.');
  if (date > addDays(today, MAX_DAYS_AHEAD)) throw fieldError('deliveryDate', 'Choose a day within a year.');
  if (closedDates.includes(date)) {
    const message = `You are closed on ${formatDay(date)}. Choose another day, or reopen it in your delivery settings.`;
    throw fieldError('deliveryDate', message, 'conflict');
  }
}

export async function moveLockedOrder(
  tx: Transaction,
  order: OrderRecord,
  { deliveryDate, reason }: { deliveryDate: string; reason?: string | null },
  actorName: string,
): Promise<void> {
  requireMovable(order);
  if (order.deliveryDate === deliveryDate) return;
  await requireWorkingDay(tx, order.teamId, deliveryDate);
  const deadline = acceptDeadlineFor(deliveryDate, order.team.timeZone);
  const isSooner = order.acceptBy !== null && order.acceptBy > deadline;
  await tx.order.updateMany({
    where: { id: order.id },
    data: { deliveryDate, ...(isSooner && { acceptBy: deadline }) },
  });
  await recordOrderEvent(tx, order, dayMoved(order, deliveryDate, reason), actorName);
}

export const moveDeliveryDay = defineOperation({
  route: 'PATCH /orders/:orderId/delivery-date',
  summary: 'Set or move the day on which an order is delivered or collected',
  description:
    'The buyer is emailed. It can be any day in the next year that is not closed, whatever the zone’s days. An order ' +
    'that is on a run for another day leaves that run. `acceptBy` comes forward if it must, and never goes back.',
  access: orderManager,
  rateLimit: [RATES.dayMoves],
  input: z.object({
    orderId: id,
    deliveryDate: calendarDate,
    reason: optionalLine(300).describe('Sent to the buyer'),
  }),
  output: orderReply,
  async run({ input: { orderId, ...move }, actor }) {
    await withLockedOrder(orderId, (tx, order) => moveLockedOrder(tx, order, move, actor.name));
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
