import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';

/** Fills a new demo, once. With real Stripe test keys the breweries start unconnected, and there are no past orders. */
export async function seedDemo(): Promise<void> {
  if ((await db().deployment.findFirstOrThrow()).seededAt) return;
  await (await import('./seed-teams.ts')).seedTeams();
  // This comes before any trade, so that the invoices have logos.
  await (await import('./seed-images.ts')).seedImages();
  await (await import('./seed-groups.ts')).seedGroups();
  await (await import('./seed-plans.ts')).seedPlans();
  await (await import('./seed-own-clients.ts')).seedOwnClients();
  const standIn = config().stripe?.standIn;
  if (standIn) {
    await (await import('./seed-stripe-accounts.ts')).seedStripeAccounts(standIn.url);
    await (await import('./seed-discount-code.ts')).seedDiscountCode();
    await (await import('./seed-orders.ts')).seedOrders();
    await (await import('./seed-group-orders.ts')).seedGroupOrders();
    await (await import('./seed-messages.ts')).seedMessages();
    await (await import('./seed-clients.ts')).seedClients();
    await (await import('./seed-accounts.ts')).seedShopAccount();
    await (await import('./seed-empties.ts')).seedEmpties();
    await (await import('./seed-runs.ts')).seedRuns();
    await (await import('./seed-debtors.ts')).seedDebtors();
  }
  await (await import('./seed-zones.ts')).seedZones();
  await (await import('./seed-batches.ts')).seedBatches();
  await (await import('./seed-low-stock.ts')).seedLowStock();
  await (await import('./seed-addresses.ts')).seedAddresses();
  await (await import('./seed-follows.ts')).seedFollows();
  await (await import('./seed-weekly-lists.ts')).seedWeeklyLists();
  await (await import('./seed-bank.ts')).seedBank();
  // This closes the finished months, so it comes after all the trade.
  await (await import('./seed-books.ts')).seedBooks();
  // Invented people have invented addresses, so nothing written so far goes out over SMTP.
  await db().mail.updateMany({ data: { sentAt: now() } });
  await db().deployment.updateMany({ data: { seededAt: now() } });
}
