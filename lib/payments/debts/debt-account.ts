import { z } from 'zod';
import { SECOND } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { Prisma } from '#prisma/client/client.ts';

/** The job that collects a brewery's debt and sends its waiting refunds. Its body is in lib/settlement. */
export const debtRecovery = {
  name: 'recover-debt',
  payload: z.object({ teamId: z.string(), scheduled: z.boolean().default(false) }),
};

/** A subquery with a row for each payment on which its brewery owes money, or has a refund that Stripe does not have yet. */
export const UNSETTLED_PAYMENTS = Prisma.sql`(
  SELECT p.id, p."teamId", sum(part.owed)::int AS "owedMinor", sum(part.waiting)::int AS "waitingMinor"
  FROM (
    SELECT id, "owedMinor" AS owed, 0 AS waiting FROM "Payment" WHERE "owedMinor" > 0
    UNION ALL
    SELECT "paymentId", 0, CASE WHEN "waitingFor" IS NULL THEN 0 ELSE "amountMinor" END FROM "Refund" WHERE status = 'requested'
  ) part JOIN "Payment" p USING (id)
  GROUP BY p.id
)`;

export async function debtLimitOf(tx: Transaction, teamId: string): Promise<number> {
  const [{ limitMinor }] = await tx.$queryRaw<[{ limitMinor: number }]>`
    SELECT coalesce((SELECT "limitMinor" FROM "DebtAccount" WHERE "teamId" = ${teamId}::uuid), "debtLimitMinor") AS "limitMinor"
    FROM "PlatformSettings"`;
  return limitMinor;
}

/** Creates the row if need be, and holds its lock until the transaction ends. */
export async function lockDebtAccount(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "DebtAccount" ("teamId") VALUES (${teamId}::uuid)
    ON CONFLICT ("teamId") DO UPDATE SET "idleChecks" = "DebtAccount"."idleChecks"`;
}

/** Enqueues a recovery for each of these breweries, or for each of all breweries, that has an unsettled payment. */
export async function enqueueDebtRecovery(tx: Transaction, teamIds: string[] | 'all'): Promise<void> {
  const scope = teamIds === 'all' ? Prisma.empty : Prisma.sql`WHERE "teamId" = ANY(${teamIds}::uuid[])`;
  // A job's key is locked until the commit, so the keys are taken in one order.
  const teams = await tx.$queryRaw<{ teamId: string }[]>`
    SELECT DISTINCT "teamId" FROM ${UNSETTLED_PAYMENTS} unsettled ${scope} ORDER BY 1`;
  for (const { teamId } of teams) await enqueue(tx, debtRecovery, { teamId }, { key: teamId, delayMs: SECOND });
}
