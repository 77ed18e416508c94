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
 * Stripe gives only a meter's total, never a single event. If the total is higher than the reports that we recorded,
 * one of ours arrived without our knowing. This then marks the message as reported, and returns true.
 */
async function markIfAlreadyReported(usage: AssistantUsage, customer: string, spentAt: Date): Promise<boolean> {
  const { messageId, teamId, month } = usage;
  // The range starts a day early, because the month is in the team's time zone. Stripe takes only whole minutes.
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
    // The age runs from the message and not from the report, because a restored backup has no record of later reports.
    const spentAt = new Date(payload.spentAt ?? usage.reportStartedAt);
    if (spentAt < fromNow(-SAFE_TO_REPEAT_FOR) && (await markIfAlreadyReported(usage, customerId, spentAt))) return;
    try {
      // Without a timestamp, a late report goes on the next invoice and not into a period that has closed.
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
