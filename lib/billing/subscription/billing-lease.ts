import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureBillingAccount } from '#lib/billing/locked-account.ts';
import { syncBilling } from '#lib/billing/sync/sync-billing.ts';
import { SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';
import { askStripe } from '#lib/stripe/calls.ts';

const LEASE_SECONDS = 60;
const LONGEST_WAIT = 20 * SECOND;
const POLL_MS = 50;

async function claimLease(teamId: string, leaseId: string, { mayAcquire }: { mayAcquire: boolean }): Promise<boolean> {
  const held = await db().$executeRaw`
    UPDATE "BillingAccount" SET "turnId" = ${leaseId}::uuid, "turnUntil" = now() + ${LEASE_SECONDS}::float8 * interval '1 second'
    WHERE "teamId" = ${teamId}::uuid AND ("turnId" = ${leaseId}::uuid OR (${mayAcquire} AND ("turnId" IS NULL OR "turnUntil" < now())))`;
  return held > 0;
}

/**
 * Lets one request at a time change a team's billing at Stripe, across all processes, then reads back the result.
 * It is a lease and not a lock, so no transaction or connection is held while Stripe is called.
 */
export async function withBillingLease<T>(teamId: string, work: () => Promise<T>): Promise<T> {
  await ensureBillingAccount(teamId);
  const leaseId = randomUUID();
  for (let waited = 0; !(await claimLease(teamId, leaseId, { mayAcquire: true })); waited += POLL_MS) {
    if (waited >= LONGEST_WAIT)
      throw new AppError('conflict', "Another change to your team's billing is under way. Try again in a minute.");
    await sleep(POLL_MS);
  }
  const renewal = setInterval(
    () => {
      claimLease(teamId, leaseId, { mayAcquire: false }).catch((err: unknown) =>
        log.warn({ err }, 'a billing lease could not be renewed'),
      );
    },
    (LEASE_SECONDS * SECOND) / 4,
  );
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    await db().billingAccount.updateMany({ where: { teamId, leaseId }, data: { leaseId: null, leaseUntil: null } });
    // Even failed work may have changed something. If this sync fails too, a webhook or reconciliation repeats it.
    await askStripe(() => syncBilling(teamId)).catch((err: unknown) =>
      log.warn({ err }, 'billing could not be read back'),
    );
  }
}
