import { repairStyleTally } from '#lib/catalog/shop/repair-style-tally.ts';
import { messageOf } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { log, withoutSecrets } from '#lib/core/log.ts';
import { repairOrderTally } from '#lib/orders/order-tally.ts';
import { repairAdjustedFlags } from '#lib/orders/repair-adjusted-flags.ts';
import type { Problem } from './problem.ts';

const REPAIRS = {
  'the counts of orders': repairOrderTally,
  "the counts of the shop's beers": repairStyleTally,
  'the flags on refunded and disputed orders': repairAdjustedFlags,
};

/** Rebuilds whatever the database's triggers should have kept right. A repair is reported, because it should never be needed. */
export async function repairDerivedData(): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [name, repair] of Object.entries(REPAIRS)) {
    try {
      const repaired = await repair();
      if (repaired === 0) continue;
      log.warn({ repaired }, `corrected ${name}`);
      const message = `Corrected ${plural(repaired, 'error')} in ${name}. Check whether the database was edited by hand, or has a trigger turned off.`;
      problems.push({ kind: 'derived_data_repaired', message });
    } catch (err) {
      log.error({ err }, `could not check ${name}`);
      problems.push({ kind: 'unreadable', message: `Could not check ${name}. ${withoutSecrets(messageOf(err))}` });
    }
  }
  return problems;
}
