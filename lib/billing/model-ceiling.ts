import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';
import type { ModelDay } from '#prisma/client/client.ts';

const ALERT = 'model-ceiling';

/** Every message that is spent takes this lock, so it also guards the counts that span an owner's teams. */
export function lockModelDay(tx: Transaction): Promise<ModelDay> {
  const day = dayOf(now(), DEFAULT_TIME_ZONE);
  return tx.modelDay.upsert({ where: { day }, create: { day }, update: { messages: { increment: 0 } } });
}

/**
 * Counts a message against the site's daily ceiling. It is never given back, because a failed answer can cost as much as
 * a good one. Free messages may take only half, so that strangers cannot use up the day of those who pay.
 */
export async function countModelMessage(tx: Transaction, today: ModelDay, isFree: boolean): Promise<void> {
  const { dailyModelMessages: ceiling } = await tx.platformSettings.findFirstOrThrow();
  const left = Math.min(ceiling - today.messages, isFree ? Math.ceil(ceiling / 2) - today.freeMessages : Infinity);
  if (left <= 0) {
    throw new AppError('limit_reached', 'This site has used its assistant messages for today. More come at midnight.');
  }
  await tx.modelDay.update({
    where: { day: today.day },
    data: { messages: { increment: 1 }, freeMessages: { increment: Number(isFree) } },
  });
  if (today.messages === 0) await clearOperatorAlert(tx, ALERT);
  if (left > 1) return;
  const who = today.messages + 1 < ceiling ? 'Teams on a free plan or a trial have' : 'The site has';
  await alertOperator(tx, {
    key: ALERT,
    title: `${who} reached the daily ceiling on model messages`,
    advice:
      'Until midnight the assistant only opens pages and searches for them. If the use is honest, raise the ceiling under Limits, on the platform page.',
  });
}
