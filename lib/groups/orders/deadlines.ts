import { z } from 'zod';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { memberEmails } from '#lib/groups/memberships.ts';
import { groupOrderPlaced } from '#lib/orders/on-order-placed.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { cancelEmptied, handleUnclaimed } from './cancel-group-order.ts';
import { HAS_LIVE_PART, OPEN, NOT_CANCELLED } from './filters.ts';
import { needsHubEmail, stillNeedsHubEmail } from './emails.ts';
import { lockGroupOrder, type LockedGroupOrder } from './lock.ts';

const REMINDER_LEAD = 12 * HOUR;

type Step = (tx: Transaction, locked: LockedGroupOrder) => Promise<void>;
type Due = Prisma.GroupOrderWhereInput;

const UNCLAIMED = { groupClaimStatus: 'unclaimed' } satisfies Due;

/** Runs the step under the group order's lock, if it is still due once the lock is held. */
function runIfStillDue(groupOrderId: string, due: Due, step: Step): Promise<void> {
  return transaction(async (tx) => {
    const locked = await lockGroupOrder(tx, groupOrderId);
    if (await tx.groupOrder.count({ where: { id: groupOrderId, ...due } })) await step(tx, locked);
  });
}

function emailMembersOnce(stamp: 'announcedAt' | 'remindedAt', write: typeof needsHubEmail): Step {
  return async (tx, locked) => {
    if (locked[stamp]) return;
    await tx.groupOrder.update({ where: { id: locked.id }, data: { [stamp]: now() } });
    await sendMail(tx, { to: await memberEmails(tx, locked.groupId), ...write(locked) });
  };
}

async function forEachDue(due: Due, step: Step): Promise<void> {
  const found = await db().groupOrder.findMany({ where: due, select: { id: true } });
  const failures = await forEachSettled(found, 2, ({ id }) => runIfStillDue(id, due, step));
  for (const { item, error } of failures)
    log.error({ err: error, groupOrderId: item.id }, 'could not act on a deadline');
}

export const announceGroupOrder = defineJob({
  ...groupOrderPlaced,
  run: ({ groupOrderId }) =>
    runIfStillDue(groupOrderId, { ...UNCLAIMED, ...HAS_LIVE_PART }, emailMembersOnce('announcedAt', needsHubEmail)),
});

export const enforceGroupDeadlines = defineJob({
  name: 'enforce-group-deadlines',
  schedule: '* * * * *',
  payload: z.object({}),
  async run() {
    await forEachDue({ ...OPEN, orders: { none: NOT_CANCELLED } }, cancelEmptied);
    await forEachDue({ ...UNCLAIMED, deliveryDayAt: { lte: now() } }, handleUnclaimed);
    await forEachDue(
      { ...UNCLAIMED, remindedAt: null, cutOffAt: { lte: fromNow(REMINDER_LEAD) }, ...HAS_LIVE_PART },
      emailMembersOnce('remindedAt', stillNeedsHubEmail),
    );
  },
});
