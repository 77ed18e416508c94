import { z } from 'zod';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { withLockedAccount } from '#lib/billing/locked-account.ts';
import { trialEndingEmail } from '#lib/billing/sync/emails.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';

const NOTICE = 3 * DAY;

/** Sends one email for each end date, so a trial that the operator extends at Stripe gets another. */
function remind(teamId: string): Promise<void> {
  return withLockedAccount(teamId, async (tx) => {
    const { subscription, remindedTrialEnd, team, plan, cards } = await tx.billingAccount.findUniqueOrThrow({
      where: { teamId },
      include: { subscription: true, team: true, plan: true, cards: { where: { isDefault: true } } },
    });
    if (!subscription?.trialEndsAt || subscription.trialEndsAt.getTime() === remindedTrialEnd?.getTime()) return;
    await tx.billingAccount.update({ where: { teamId }, data: { remindedTrialEnd: subscription.trialEndsAt } });
    const email = trialEndingEmail(team, plan.name, subscription, cards[0]?.last4);
    await sendMail(tx, { ...email, to: await managerEmails(tx, teamId) });
  });
}

/** It goes by our own copy of each subscription, so it needs no event from Stripe and makes no call. */
export const sendTrialReminders = defineJob({
  name: 'send-trial-reminders',
  schedule: '35 * * * *',
  payload: z.object({}),
  async run() {
    const ending = await db().subscription.findMany({
      where: { trialEndsAt: { gt: now(), lte: fromNow(NOTICE) }, cancelAt: null },
      select: { teamId: true },
    });
    for (const { teamId } of ending) await remind(teamId);
  },
});
