import { z } from 'zod';
import { withLockedAccount } from '#lib/billing/locked-account.ts';
import { db } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { sha256 } from '#lib/core/text.ts';
import { applyPaidPlan, copySnapshot } from './apply-billing.ts';
import { portalCardSwitch, portalCardToUse } from './portal-card.ts';
import { readBilling, type BillingSnapshot } from './read-billing.ts';

const MAX_READS = 8;

/** The job's body is in subscription/seat-cut.ts, which imports `syncBilling` and so cannot be imported here. */
export const seatCutScheduling = { name: 'book-seat-cut', payload: z.object({ teamId: z.string() }) };

/**
 * Reads a team's billing from Stripe and applies it. Webhooks, return pages, our own changes and reconciliation all
 * use this. Returns null for a team with no Stripe customer.
 *
 * Stripe is read outside the lock. If another read was applied meanwhile, this one may be stale, so it is repeated.
 */
export async function syncBilling(teamId: string): Promise<BillingSnapshot | null> {
  const where = { teamId };
  for (let reads = 0; reads < MAX_READS; reads++) {
    const known = await db().billingAccount.findUnique({ where });
    if (!known?.stripeCustomerId) return null;
    const snapshot = await readBilling(known.stripeCustomerId);
    const snapshotHash = sha256(JSON.stringify(snapshot));
    const isApplied = await withLockedAccount(teamId, async (tx) => {
      const latest = await tx.billingAccount.findUniqueOrThrow({ where });
      const isNew = snapshotHash !== latest.snapshotHash;
      if (isNew && latest.version !== known.version) return false;
      // Even with nothing new, a grace period may have run out.
      await applyPaidPlan(tx, teamId, snapshot);
      if (isNew) await copySnapshot(tx, teamId, snapshot);
      if (isNew && snapshot.isSeatCutDue) await enqueue(tx, seatCutScheduling, { teamId });
      const portalCardId = portalCardToUse(latest, snapshot);
      if (portalCardId && portalCardId !== latest.portalCardId) await enqueue(tx, portalCardSwitch, { teamId });
      await tx.billingAccount.update({
        where,
        data: {
          stripeCustomerId: snapshot.customerId,
          billingEmail: snapshot.email,
          customerCardId: snapshot.customerCardId,
          subscriptionCardId: snapshot.subscriptionCardId,
          portalCardId,
          strayIds: snapshot.strayIds,
          hasHadTrial: latest.hasHadTrial || Boolean(snapshot.subscription?.trialEndsAt),
          snapshotHash,
          version: { increment: 1 },
        },
      });
      return true;
    });
    if (isApplied) return snapshot;
  }
  throw new Error(`The billing of team ${teamId} kept changing while it was read.`);
}

/** Syncs the teams that own the Stripe objects in an event. A detached card has no customer, so it is found by its own id. */
export async function syncBillingForObjects(objectIds: string[]): Promise<void> {
  const accounts = await db().$queryRaw<{ teamId: string }[]>`
    SELECT "teamId" FROM "BillingAccount" WHERE "stripeCustomerId" = ANY(${objectIds})
    UNION SELECT "teamId" FROM "SavedCard" WHERE id = ANY(${objectIds})`;
  for (const { teamId } of accounts) await syncBilling(teamId);
}
