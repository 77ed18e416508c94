import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { defineOperation } from '#lib/core/operation.ts';
import type { Prisma } from '#prisma/client/client.ts';

// A brewery need not mark an order as delivered, and its silence must not keep an account alive.
const DELIVERY_TAKES = 14 * DAY;
const MAX_NAMED = 10;

const openOrders = (userId: string): [Prisma.OrderWhereInput, state: string, remedy: string][] => [
  [{ status: 'pending' }, 'waiting for payment', 'An unpaid checkout lapses within 30 minutes.'],
  [
    { status: { in: ['review', 'accepted'] }, soldAt: null },
    'open',
    'Withdraw what you no longer want, or wait for delivery.',
  ],
  [
    {
      soldAt: { not: null },
      OR: [
        { dispatchStatus: 'waiting' },
        { dispatchStatus: 'dispatched', dispatchedAt: { gt: fromNow(-DELIVERY_TAKES) } },
      ],
    },
    'not yet delivered',
    'Wait for delivery, or ask the brewery for a refund.',
  ],
  [
    { refunds: { some: { status: { in: ['requested', 'pending'] } } } },
    'being refunded',
    'Wait for the money to reach you.',
  ],
  // Erasing a client's only login would leave the brewery with a debt, and with no one to ask for it.
  [
    { outstandingMinor: { gt: 0 }, client: { logins: { some: { userId }, every: { userId } } } },
    'still to be paid for',
    'Pay the brewery, or ask it to take your login off the account.',
  ],
  [{ payment: { disputes: { some: { outcome: 'open' } } } }, 'disputed', 'Wait for your bank to decide.'],
];

/** Returns a sentence or two for each thing that must be settled before the account can be erased. */
export async function erasureBlockers(tx: Transaction, userId: string): Promise<string[]> {
  const blockers: string[] = [];
  for (const [where, state, remedy] of openOrders(userId)) {
    const orders = await tx.order.findMany({
      where: { buyerId: userId, ...where },
      select: { number: true },
      orderBy: { number: 'asc' },
      take: MAX_NAMED + 1,
    });
    const numbers = orders.map(({ number }, index) => (index < MAX_NAMED ? String(number) : 'others'));
    const subject = orders.length === 1 ? 'Order' : 'Orders';
    const list = `${new Intl.ListFormat('en-GB').format(numbers)} ${orders.length === 1 ? 'is' : 'are'}`;
    if (orders.length > 0) blockers.push(`${subject} ${list} ${state}. ${remedy}`);
  }
  // A suspended owner cannot run the team, and so does not count.
  const anotherOwner = { role: 'owner', user: { id: { not: userId }, suspendedAt: null } } as const;
  const owned = await tx.membership.findMany({
    where: { userId, role: 'owner', team: { memberships: { none: anotherOwner } } },
    select: { team: { select: { name: true } } },
    orderBy: { id: 'asc' },
  });
  return [
    ...blockers,
    ...owned.map(({ team }) => `You are the only owner of ${team.name}. Hand ownership to someone else.`),
  ];
}

export const listErasureBlockers = defineOperation({
  route: 'GET /me/erase',
  summary: 'List what must be settled before your account can be erased',
  access: signedIn,
  input: z.object({}),
  output: z.object({ blockers: z.array(z.string()) }),
  run: async ({ actor }) => ({ blockers: await erasureBlockers(db(), actor.id) }),
});
