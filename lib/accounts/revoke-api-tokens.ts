import { audit } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';

/** Revokes every API token that a user made, and tells each team's audit log why. Returns how many there were. */
export async function revokeApiTokens(tx: Transaction, userId: string, why: string): Promise<number> {
  const where = { creator: { userId } };
  const tokens = await tx.apiToken.findMany({ where, include: { creator: true } });
  await tx.apiToken.deleteMany({ where });
  for (const { name, creator } of tokens) {
    await audit(tx, creator.teamId, 'keys', `Ended the API token “${name}”, as ${why}`);
  }
  return tokens.length;
}
