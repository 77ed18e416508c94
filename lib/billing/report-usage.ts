import { z } from 'zod';
import { DAY, fromNow, HOUR, MINUTE, now, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { messageOf } from '#lib/core/errors.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { sumOf } from '#lib/core/money.ts';
import { allOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { isRefusal } from '#lib/stripe/failures.ts';
import type { AssistantUsage } from '#prisma/client/client.ts';
import { withLockedAccount } from './locked-account.ts';
import { METER_EVENT, meterId } from './meter.ts';

// Stripe promises to know an identifier for 24 hours. After that, a second report would be billed too.
const SAFE_TO_REPEAT_FOR = 23 * HOUR;
// Stripe adds up events some time after it takes them.
const TOTALS_LAG = HOUR;

const isAlreadyCounted = (error: unknown): boolean => isRefusal(error) && /already exists/i.test(messageOf(error));

/**
 * Stripe cannot be asked about one event, only for a total. Where its total is above the reports that we know of,
 * one got through unheard, and this message is marked as that one. Says whether it was.
 */
async function matchUnheardReport(usage: AssistantUsage, customer: string, spentAt: Date): Promise<boolean> {
  const { messageId, teamId, month } = usage;
  // A day early, since the month is the team's own. Stripe takes only whole minutes.
  const from = new Date(Date.parse(`${month}-01`) - DAY);
  const until = new Date(Math.floor(fromNow(-TOTALS_LAG).getTime() / MINUTE) * MINUTE);
  const meter = await meterId();
  const params = { customer, start_time: from.getTime() / SECOND, end_time: until.getTime() / SECOND };
  const summaries = await withBackoff(() => allOf(stripe().billing.meters.listEventSummaries(meter, params)));
  return withLockedAccount(teamId, async (tx) => {
    const known = await tx.assistantUsage.count({
      where: { teamId, source: 'metered', reportStartedAt: { gte: from }, reportedAt: { lt: until } },
    });
    if (sumOf(summaries, (summary) => summary.aggregated_value) <= known) return false;
    await tx.assistantUsage.update({ where: { messageId }, data: { reportStartedAt: spentAt, reportedAt: spentAt } });
    return true;
  });
}

export const reportUsage = defineJob({
  name: 'report-usage',
  payload: z.object({ messageId: z.string(), spentAt: z.iso.datetime().optional() }),
  async run({ messageId, ...payload }) {
    const where = { messageId, source: 'metered', reportedAt: null } as const;
    await db().assistantUsage.updateMany({
      where: { ...where, reportStartedAt: null },
      data: { reportStartedAt: now() },
    });
    const usage = await db().assistantUsage.findFirst({ where, include: { account: true } });
    const customerId = usage?.account.stripeCustomerId;
    if (!usage?.reportStartedAt || !customerId) return;
    // From the message itself, because a restored backup does not know of a report that was made after it.
    const spentAt = new Date(payload.spentAt ?? usage.reportStartedAt);
    if (spentAt < fromNow(-SAFE_TO_REPEAT_FOR) && (await matchUnheardReport(usage, customerId, spentAt))) return;
    try {
      // No timestamp: a late report then lands on the next invoice, not in a period that has closed.
      await withBackoff(() =>
        stripe().billing.meterEvents.create({
          event_name: METER_EVENT,
          identifier: messageId,
          payload: { stripe_customer_id: customerId, value: '1' },
        }),
      );
    } catch (error) {
      if (!isAlreadyCounted(error)) throw error;
    }
    await db().assistantUsage.updateMany({ where, data: { reportedAt: now() } });
  },
});
