import { audit, describeChanges } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { formatOf } from './vocabulary.ts';

interface Audited {
  priceMinor: number;
  stock: number;
  packSize: number;
  container: { name: string };
  beer: { teamId: string; name: string };
}

/** Writes a new variant to the audit log, or what an edit did to its price, pack or stock. */
export async function auditVariant(tx: Transaction, before: Audited | null, after: Audited): Promise<void> {
  const { teamId, name } = after.beer;
  const subject = `${name} (${formatOf(after)})`;
  if (!before) {
    return audit(
      tx,
      teamId,
      'prices',
      `Added ${subject} at ${formatMoney(after.priceMinor)}, with ${after.stock} in stock`,
    );
  }
  // Changing the pack changes what the price buys, so it is logged as a change of price.
  const repacked = describeChanges(
    { format: ['the format'] },
    { format: formatOf(before) },
    { format: formatOf(after) },
    name,
  );
  const repriced = describeChanges<Audited>({ priceMinor: ['the price', formatMoney] }, before, after, subject);
  await audit(tx, teamId, 'prices', ...repacked, ...repriced);
  await audit(tx, teamId, 'stock', ...describeChanges<Audited>({ stock: ['the stock'] }, before, after, subject));
}
