import { db } from '#lib/core/db.ts';
import type { Order, OrderLine, Prisma } from '#prisma/client/client.ts';

const ORDERS_READ = 12;
const MAX_USUALS = 12;

export interface Usual {
  variantId: string;
  /** How many of the recent orders had it. */
  timesOrdered: number;
  /** The quantity that they ask for most often. Of equals, it is the latest. */
  quantity: number;
}

const NEWEST_FIRST = [{ placedAt: 'desc' }, { number: 'desc' }] satisfies Prisma.OrderOrderByWithRelationInput[];
const STANDING_ORDERS = { placedAt: { not: null }, status: { not: 'cancelled' } } satisfies Prisma.OrderWhereInput;

function commonest(numbers: number[]): number {
  const [first] = [...Map.groupBy(numbers, Number).values()].sort((a, b) => b.length - a.length);
  return first?.[0] ?? 1;
}

/**
 * Finds what the latest of some orders keep asking for, most often first, leaving out what is no longer sold. `whose`
 * is a client's orders for staff, or those that a buyer may see.
 */
export async function findUsuals(whose: Prisma.OrderWhereInput): Promise<Usual[]> {
  const orders = await db().order.findMany({
    where: { AND: [whose, STANDING_ORDERS] },
    orderBy: NEWEST_FIRST,
    take: ORDERS_READ,
    select: {
      lines: {
        where: { variant: { archivedAt: null, beer: { archivedAt: null } } },
        select: { variantId: true, orderedQuantity: true },
        orderBy: { position: 'asc' },
      },
    },
  });
  const lines = orders.flatMap((order) => order.lines);
  return [...Map.groupBy(lines, (line) => line.variantId)]
    .map(([variantId, alike]) => ({
      variantId,
      timesOrdered: alike.length,
      quantity: commonest(alike.map((line) => line.orderedQuantity)),
    }))
    .sort((a, b) => b.timesOrdered - a.timesOrdered)
    .slice(0, MAX_USUALS);
}

export function findLastOrder(clientId: string): Promise<(Order & { lines: OrderLine[] }) | null> {
  return db().order.findFirst({
    where: { clientId, ...STANDING_ORDERS },
    orderBy: NEWEST_FIRST,
    include: { lines: { orderBy: { position: 'asc' } } },
  });
}
