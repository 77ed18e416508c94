import { runSql } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

/** Finds the whole name that was typed, allowing for typos, and returns its index. The first of equals wins. */
export async function indexOfClosestName(typed: string, names: string[]): Promise<number | undefined> {
  const [closest] = await runSql<{ index: number }[]>(Prisma.sql`
    SELECT place::int - 1 AS index
    FROM unnest(${names}::text[]) WITH ORDINALITY names (name, place), search_typos(
      array_to_string(search_words(search_chunks(${typed})), ' '), array_to_string(search_words(search_chunks(name)), ' ')
    ) typos
    WHERE typos IS NOT NULL ORDER BY typos, place LIMIT 1`);
  return closest?.index;
}
