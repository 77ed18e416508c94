import { DAY, fromNow, HOUR, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { acceptOrder } from '#lib/orders/accept-order.ts';
import { dispatchOrder } from '#lib/orders/dispatch-order.ts';
import { refundOrder } from '#lib/orders/refund-order.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { rejectOrder } from '#lib/orders/reject-or-withdraw-order.ts';
import { ownerOf } from './act-as.ts';
import { buy, mixedLines } from './buy.ts';
import { BUYERS } from './buyers.ts';
import { accountHistory } from './seed-accounts.ts';

type Outcome = 'review' | 'paid' | 'dispatched' | 'delivered' | 'rejected' | 'refunded';
type PastOrder = [daysAgo: number, brewery: string, buyer: number, outcome?: Outcome];

// Buyer 4 ordered from Lantern every fortnight and then stopped, so Lantern has a client who has gone quiet.
// prettier-ignore
const HISTORY: PastOrder[] = [
  [84, 'lantern', 4], [77, 'lantern', 0], [73, 'tarn-hollow', 1], [69, 'lantern', 4], [62, 'copper-quay', 1],
  [58, 'lantern', 2], [54, 'lantern', 4], [49, 'tarn-hollow', 0], [44, 'lantern', 3], [40, 'lantern', 0, 'refunded'],
  [36, 'nine-wells', 2], [33, 'lantern', 5], [28, 'lantern', 2], [26, 'copper-quay', 0], [24, 'lantern', 1, 'rejected'],
  [22, 'lantern', 3], [19, 'tarn-hollow', 1], [17, 'lantern', 0], [15, 'bragdy-ty-gwyn', 3], [13, 'lantern', 5],
  [11, 'copper-quay', 1], [9, 'lantern', 2], [8, 'tarn-hollow', 5], [6, 'lantern', 1], [4, 'lantern', 0, 'dispatched'],
  [3, 'tarn-hollow', 2, 'paid'], [2, 'lantern', 3, 'paid'], [0.9, 'lantern', 5, 'review'], [0.6, 'copper-quay', 3, 'review'],
  [0.4, 'tarn-hollow', 1, 'review'], [0.1, 'lantern', 2, 'review'],
];

async function playOut(
  { id: orderId, lines }: Order,
  [daysAgo, slug, , outcome = 'delivered']: PastOrder,
): Promise<void> {
  const act = await ownerOf(slug);
  const hoursLater = (hours: number): void => setClockOffset(hours * HOUR - daysAgo * DAY);
  if (outcome === 'review') return;
  hoursLater(2);
  if (outcome === 'rejected')
    return void (await act(rejectOrder, { orderId, reason: 'The van is off the road this week. Sorry!' }));
  await act(acceptOrder, { orderId });
  if (outcome === 'paid') return;
  hoursLater(44);
  await act(dispatchOrder, { orderId, status: 'dispatched' });
  if (outcome === 'dispatched') return;
  hoursLater(48);
  await act(dispatchOrder, { orderId, status: 'delivered' });
  if (outcome !== 'refunded') return;
  hoursLater(72);
  const damaged = lines.slice(0, 1).map(({ id }) => ({ id, quantity: 1 }));
  await act(refundOrder, { orderId, lines: damaged, reason: 'Damaged in transit', idempotencyKey: 'demo' });
}

/** Plays three months of trade with the clock wound back. After an interruption it carries on where it stopped. */
export async function seedOrders(): Promise<void> {
  const alreadyPlayed = await db().checkout.count();
  const playAccountsUntil = await accountHistory();
  try {
    for (const [turn, past] of HISTORY.entries()) {
      const [daysAgo, slug, buyerIndex] = past;
      const buyer = BUYERS[buyerIndex];
      if (turn < alreadyPlayed || !buyer) continue;
      await playAccountsUntil(daysAgo);
      setClockOffset(-daysAgo * DAY);
      for (const order of await buy(buyer, await mixedLines([slug], turn))) await playOut(order, past);
    }
    await playAccountsUntil(0);
  } finally {
    setClockOffset(0);
  }
  // These dispatches were days ago, so their emails are not sent now.
  await db().undoableDispatch.deleteMany();
  await db().mail.deleteMany({ where: { createdAt: { lt: fromNow(-3 * DAY) } } });
}
