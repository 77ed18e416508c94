import { formatOf } from '#lib/catalog/vocabulary.ts';
import { audit } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import type { ImportPlan } from './plan-import.ts';

const MAX_ITEMISED = 200;
const TOPICS = [
  ['prices', 'price'],
  ['stock', 'stock'],
] as const;

/** Logs each price and stock count that an import set, up to a limit that keeps the audit log readable. */
export async function auditImport(tx: Transaction, teamId: string, { rows }: ImportPlan): Promise<void> {
  for (const [topic, column] of TOPICS) {
    const lines = rows.flatMap(({ variant, changes }) =>
      changes
        .filter((change) => change.column === column)
        .map(
          ({ from, to }) =>
            `Imported the ${column} of ${variant.beer.name} (${formatOf(variant)}): ${from ? `from ${from} to ` : ''}${to}`,
        ),
    );
    const rest = lines.splice(MAX_ITEMISED).length;
    if (rest > 0) lines.push(`Imported the ${column} of ${plural(rest, 'more format')}`);
    await audit(tx, teamId, topic, ...lines);
  }
}
