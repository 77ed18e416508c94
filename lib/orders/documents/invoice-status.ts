import { z } from 'zod';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Document, Prisma } from '#prisma/client/client.ts';

export const invoiceStatus = z.enum(['paid', 'unpaid', 'overdue', 'written_off', 'credited']);
export const statusFilter = z.enum(['paid', 'unpaid', 'overdue', 'written_off', 'cancelled']);

const STANDING_WRITE_OFF = { kind: 'write_off', reversedBy: null } satisfies Prisma.AccountEntryWhereInput;

export const orderForStatus = {
  select: {
    dueDate: true,
    outstandingMinor: true,
    accountEntries: { where: STANDING_WRITE_OFF, select: { id: true } },
    documents: { where: { refund: { status: { not: 'failed' } } }, select: { totalMinor: true } },
  },
} satisfies Prisma.OrderDefaultArgs;

/** Only the brewery's staff are told of a write-off. To a buyer, nothing is owed. */
export function statusOf(
  { totalMinor, order }: Document & { order: Prisma.OrderGetPayload<typeof orderForStatus> },
  timeZone: string,
  isForStaff: boolean,
): z.output<typeof invoiceStatus> {
  if (order.outstandingMinor > 0) return (order.dueDate ?? '') < dayOf(now(), timeZone) ? 'overdue' : 'unpaid';
  if (isForStaff && order.accountEntries.length > 0) return 'written_off';
  return totalMinor > 0 && sumOf(order.documents, (note) => note.totalMinor) >= totalMinor ? 'credited' : 'paid';
}

export function withStatus(
  status: z.output<typeof statusFilter>,
  timeZone: string,
  isForStaff: boolean,
): Prisma.DocumentWhereInput {
  if (status === 'cancelled') return { refund: { status: 'failed' } };
  const orders: Record<typeof status, Prisma.OrderWhereInput> = {
    unpaid: { outstandingMinor: { gt: 0 } },
    overdue: { outstandingMinor: { gt: 0 }, dueDate: { lt: dayOf(now(), timeZone) } },
    paid: { outstandingMinor: 0, ...(isForStaff && { accountEntries: { none: STANDING_WRITE_OFF } }) },
    written_off: isForStaff
      ? { outstandingMinor: 0, accountEntries: { some: STANDING_WRITE_OFF } }
      : { id: { in: [] } },
  };
  return { kind: 'invoice', order: orders[status] };
}
