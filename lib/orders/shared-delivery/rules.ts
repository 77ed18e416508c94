// A group's minimum order and the split of its charge hold only for the whole basket, so a buyer takes a shared
// delivery whole or not at all.
import { z } from 'zod';
import type { GroupOrder, Order } from '#prisma/client/client.ts';
import type { CancelReason } from '#prisma/client/enums.ts';

type Part = Pick<Order, 'status' | 'placedAt' | 'cancelReason'>;

const BUYERS_DOING: (CancelReason | null)[] = ['withdrawn', 'unpaid', 'replaced', 'hold_gone', 'capture_refused'];

/** The job that cancels the rest of a delivery, which whoever holds only one part's lock cannot do. */
export const partAbandoned = { name: 'cancel-abandoned-delivery', payload: z.object({ groupOrderId: z.string() }) };

/** The buyer dropped the part, or did not pay for it. A held part that its brewery turns down is not abandoned. */
export function isAbandoned({ status, placedAt, cancelReason }: Part): boolean {
  return status === 'cancelled' && (!placedAt || BUYERS_DOING.includes(cancelReason));
}

export const isAccepted = ({ status }: Part): boolean => status === 'accepted' || status === 'paid';

export const isUndecided = ({ status }: Part): boolean => status === 'pending' || status === 'review';

/** Finds the part whose loss ends the delivery. There is none once a brewery has accepted, because its sale stands. */
export function partThatEnds<One extends Part>(
  { goesAheadInPart }: Pick<GroupOrder, 'goesAheadInPart'>,
  parts: One[],
): One | undefined {
  return goesAheadInPart || parts.some(isAccepted) ? undefined : parts.find(isAbandoned);
}
