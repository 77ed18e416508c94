import type { Transaction } from '#lib/core/db.ts';

/** Allows one change to a team's price lists at a time, so that their limit holds and the audit log is accurate. */
export async function lockPriceLists(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`price-lists:${teamId}`}, 0))`;
}
