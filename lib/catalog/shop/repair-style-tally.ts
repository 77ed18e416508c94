import { transaction } from '#lib/core/db.ts';

/**
 * Checks the tally against the published beers, and adds a row to make up each difference. It returns how many counts were
 * wrong. One statement sees both tables at the same moment, so this is safe while beers are being edited.
 */
export function repairStyleTally(): Promise<number> {
  return transaction(async (tx) => {
    // Two repairs at once would each make up the same difference.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('repair-style-tally', 0))`;
    return tx.$executeRaw`
      INSERT INTO "StyleTally" (style, count)
      SELECT style, sum(count) FROM (
        SELECT coalesce(style, '') AS style, count(*) FROM "Beer" WHERE "showPublic" GROUP BY 1
        UNION ALL SELECT style, -count FROM "StyleTally"
      ) counts GROUP BY 1 HAVING sum(count) <> 0`;
  });
}
