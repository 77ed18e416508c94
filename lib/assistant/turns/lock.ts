import { setTimeout as sleep } from 'node:timers/promises';
import { refundAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { fromNow, now, SECOND } from '#lib/core/clock.ts';
import { db, transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { AssistantTurn } from '#prisma/client/client.ts';

const LEASE = 15 * SECOND;
const POLL_MS = 50;
// A browser that has just hung up on one turn may send the next before the first has been saved.
const GRACE_MS = 200;

/** Ends a turn whose process died, and refunds its message to the team's allowance. */
export async function closeAbandonedTurn(sessionId: string): Promise<void> {
  const [abandoned] = await db().assistantTurn.updateManyAndReturn({
    where: { sessionId, status: 'running', leaseUntil: { lt: now() } },
    data: { status: 'failed', reply: 'This was cut short. Check whether it was done before you ask again.' },
  });
  if (abandoned) await refundAssistantMessage(abandoned.id);
}

export async function waitUntilIdle(sessionId: string, atMostMs: number): Promise<void> {
  await closeAbandonedTurn(sessionId);
  for (let waited = 0; waited < atMostMs; waited += POLL_MS) {
    if ((await db().assistantTurn.count({ where: { sessionId, status: 'running' } })) === 0) return;
    await sleep(POLL_MS);
  }
}

/**
 * A unique index allows a session only one running turn. `alongside` runs in the same transaction that creates the
 * turn.
 */
export async function beginTurn(
  sessionId: string,
  text: string,
  alongside?: (tx: Transaction) => Promise<void>,
): Promise<AssistantTurn> {
  await waitUntilIdle(sessionId, GRACE_MS);
  return transaction(async (tx) => {
    await alongside?.(tx);
    return unlessDuplicate(
      tx.assistantTurn.create({ data: { sessionId, text, createdAt: now(), leaseUntil: fromNow(LEASE) } }),
      () => new AppError('conflict', 'The assistant is still answering. Wait for it, or stop it.'),
    );
  });
}

/** Returns false once the turn should stop, which any process may have asked for. */
export async function renewLease(id: string): Promise<boolean> {
  const [turn] = await db().assistantTurn.updateManyAndReturn({
    where: { id, status: 'running' },
    data: { leaseUntil: fromNow(LEASE) },
    select: { stopRequested: true },
  });
  return turn?.stopRequested === false;
}
