import type { Order, Prisma } from '#prisma/client/client.ts';

type Filter = Prisma.GroupOrderWhereInput;

export const OPEN = { groupClaimStatus: { in: ['unclaimed', 'collating'] } } satisfies Filter;

/** A part drops out of a group order when it is cancelled, or is refunded before it leaves its brewery. */
export const NOT_CANCELLED = { dispatchStatus: { not: 'cancelled' } } satisfies Prisma.OrderWhereInput;

export const isNotCancelled = (part: Pick<Order, 'dispatchStatus'>): boolean => part.dispatchStatus !== 'cancelled';

/** Members see a group order from when its first card hold lands until its last part drops out. */
export const HAS_LIVE_PART = { orders: { some: { status: { not: 'pending' }, ...NOT_CANCELLED } } } satisfies Filter;

export const WAS_PLACED = { orders: { some: { placedAt: { not: null } } } } satisfies Filter;

export function inGroupsOf(teamIds: string[]): Filter {
  return { group: { memberships: { some: { teamId: { in: teamIds }, status: 'active' } } } };
}
