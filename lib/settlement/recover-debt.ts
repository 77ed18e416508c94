import { z } from 'zod';
import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, discardReplacedJobs, enqueue } from '#lib/core/jobs.ts';
import { fundsFor } from '#lib/payments/debts/brewery-funds.ts';
import { debtRecovery, UNSETTLED_PAYMENTS } from '#lib/payments/debts/debt-account.ts';
import { readBalance, type BreweryBalance } from '#lib/payments/debts/read-balance.ts';
import { fitsDebtLimit } from '#lib/payments/fund-refund.ts';
import { clearMoneyAlerts } from '#lib/payments/notices/operator.ts';
import { hasPendingAction, loadPayment, type PaymentRecord } from '#lib/payments/payment-record.ts';
import { settlePayment } from '#lib/payments/settle-payment.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { withAnyOwner } from './any-payment.ts';

const LONGEST_WAIT = 3 * DAY;

/** Decided without asking Stripe, so that a brewery with nothing to give costs one read however many payments it owes on. */
async function canProgress(payment: PaymentRecord, balance: BreweryBalance): Promise<boolean> {
  if (hasPendingAction(payment)) return false;
  const funds = await fundsFor(db(), payment, balance);
  const unsent = payment.refunds.filter(({ status }) => status === 'requested');
  return funds.usableMinor > 0 || unsent.some((refund) => !refund.waitingFor || fitsDebtLimit(refund, payment, funds));
}

/**
 * A sale starts a check by itself, so the schedule only has to catch funds that settle or arrive unannounced.
 * It checks hourly while funds are unsettled, and otherwise doubles its wait each time.
 */
async function scheduleNextCheck(teamId: string, isIdle: boolean): Promise<void> {
  const account = await db().debtAccount.findUnique({ where: { teamId } });
  const idleChecks = isIdle ? (account?.idleChecks ?? 0) + 1 : 0;
  const next = { idleChecks, nextCheckAt: fromNow(Math.min(HOUR * 2 ** idleChecks, LONGEST_WAIT)) };
  await db().debtAccount.upsert({ where: { teamId }, create: { teamId, ...next }, update: next });
}

/** Collects a brewery's debts, oldest first, and then sends the waiting refunds that there is room for. */
export const recoverDebt = defineJob({
  ...debtRecovery,
  async run({ teamId, scheduled }) {
    const unsettled = await db().$queryRaw<{ id: string }[]>`
      SELECT id FROM ${UNSETTLED_PAYMENTS} unsettled WHERE "teamId" = ${teamId}::uuid ORDER BY "owedMinor" = 0, id`;
    const balances = new Map<string, BreweryBalance>();
    let hasPendingFunds = false;
    const [failure] = await forEachSettled(unsettled, 1, async ({ id }) => {
      const payment = await loadPayment(db(), id);
      const { destination } = payment;
      const balance = balances.get(destination) ?? (await readBalance(destination));
      balances.set(destination, balance);
      hasPendingFunds ||= balance.pendingMinor > 0;
      if (!(await canProgress(payment, balance))) return;
      balances.delete(destination);
      await syncPayment(withAnyOwner, id);
      await settlePayment(withAnyOwner, id);
    });
    if (unsettled.length > 0) await scheduleNextCheck(teamId, scheduled && !hasPendingFunds);
    if (failure) throw failure.error;
  },
});

export const scheduleDebtRecovery = defineJob({
  name: 'schedule-debt-recovery',
  schedule: '*/10 * * * *',
  payload: z.object({}),
  async run() {
    if (!config().stripe) return;
    const due = await db().$queryRaw<{ teamId: string }[]>`
      SELECT DISTINCT "teamId" FROM ${UNSETTLED_PAYMENTS} unsettled LEFT JOIN "DebtAccount" USING ("teamId")
      WHERE "nextCheckAt" IS NULL OR "nextCheckAt" <= ${now()}`;
    for (const { teamId } of due) await enqueue(db(), debtRecovery, { teamId, scheduled: true }, { key: teamId });
    await discardReplacedJobs(db(), debtRecovery);
    await clearMoneyAlerts();
  },
});
