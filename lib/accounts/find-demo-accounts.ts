import { db } from '#lib/core/db.ts';
import { DEMO_ACCOUNTS, type DemoAccount } from './demo-accounts.ts';

/** A demo that an earlier version filled lacks the accounts that were added since, so only those that exist are offered. */
export async function findDemoAccounts(): Promise<DemoAccount[]> {
  const where = { email: { in: DEMO_ACCOUNTS.map(({ email }) => email) } };
  const users = await db().user.findMany({ where, select: { email: true } });
  return DEMO_ACCOUNTS.filter((account) => users.some(({ email }) => email === account.email));
}
