import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Problem } from './problem.ts';
import { unreadable, type ReadPlan } from './read-plan.ts';
import type { Recovery } from './recover-events.ts';

async function readHold(id: string): Promise<Problem[]> {
  try {
    const intent = await withBackoff(() => stripe().paymentIntents.retrieve(id));
    if (intent.status !== 'requires_capture') return [];
    const message = `Stripe holds ${formatMoney(intent.amount)} for an order that this database does not have. Cancel ${id} at Stripe if it is ours.`;
    return [{ kind: 'unknown_hold', message, paymentIntentId: id }];
  } catch (error) {
    return [{ ...unreadable(`The hold ${id}`, error, id), paymentIntentId: id }];
  }
}

/**
 * These holds are reported but not cancelled, because they may belong to another deployment on the same Stripe account.
 */
export async function unknownHolds(
  events: Recovery | null,
  lastProblems: Problem[],
  plan: ReadPlan,
): Promise<Problem[]> {
  const listed = new Map(lastProblems.flatMap((one) => (one.paymentIntentId ? [[one.paymentIntentId, one]] : [])));
  const held = [...(events?.heldIntentIds ?? []), ...listed.keys()].filter((id) => !events?.endedIntentIds.has(id));
  const unknown = await db().$queryRaw<{ id: string }[]>`
    SELECT DISTINCT held.id FROM unnest(${held}::text[]) AS held (id)
    WHERE NOT EXISTS (SELECT FROM "Payment" WHERE "paymentIntentId" = held.id)`;
  const problems: Problem[] = [];
  for (const { id } of unknown) {
    const known = listed.get(id);
    problems.push(...(known && !plan.isDue(id, DAY) ? [known] : await readHold(id)));
  }
  return problems;
}
