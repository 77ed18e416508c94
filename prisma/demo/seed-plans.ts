import { db } from '#lib/core/db.ts';

/** A real deployment starts with monthly prices alone. The demo shows yearly prices and a trial too. */
export async function seedPlans(): Promise<void> {
  await db().plan.update({ where: { key: 'pro' }, data: { yearlyPriceMinor: 49_000, trialDays: 14 } });
  await db().plan.update({ where: { key: 'premium' }, data: { yearlyPriceMinor: 149_000 } });
}
