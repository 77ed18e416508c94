import type { Transaction } from '#lib/core/db.ts';

/**
 * Allows a team's staff one change at a time to their clients and price lists, so that the limits on both hold and the
 * audit log is accurate. It comes before any client's own lock, and no order takes it.
 */
export async function lockClientList(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`price-lists:${teamId}`}, 0))`;
}
