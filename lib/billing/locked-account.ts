import { db, transaction, type Transaction } from '#lib/core/db.ts';

export async function ensureBillingAccount(teamId: string): Promise<void> {
  await db().billingAccount.createMany({ data: { teamId }, skipDuplicates: true });
}

/** Runs the work in a transaction that holds the row lock on the team's billing account. */
export async function withLockedAccount<T>(teamId: string, work: (tx: Transaction) => Promise<T>): Promise<T> {
  await ensureBillingAccount(teamId);
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "BillingAccount" WHERE "teamId" = ${teamId}::uuid FOR NO KEY UPDATE`;
    return work(tx);
  });
}
