import { db } from '#lib/core/db.ts';
import type { Passage } from './guide.ts';

export const hashesOf = (passages: Passage[]): string[] => passages.map(({ hash }) => hash);

/** Adds the passages that are new or have changed. */
export async function indexPassages(passages: Passage[]): Promise<void> {
  const known = await db().helpPassage.findMany({ select: { hash: true } });
  const hashes = new Set(known.map(({ hash }) => hash));
  const fresh = passages.filter(({ hash }) => !hashes.has(hash));
  if (fresh.length === 0) return;
  await db().$executeRaw`
    INSERT INTO "HelpPassage" (hash, embedding, words)
    SELECT hash, '{}', setweight(to_tsvector('english', heading), 'A') || setweight(to_tsvector('english', title), 'B')
      || to_tsvector('english', body)
    FROM jsonb_to_recordset(${JSON.stringify(fresh)}::jsonb) AS p(hash text, title text, heading text, body text)
    ON CONFLICT DO NOTHING`;
}

/**
 * Returns passages' hashes, best match first. A question rarely uses only the guide's words, so a passage matches on
 * any of them, and ranks highest with all of them.
 */
export async function rankByFullText(query: string, passages: Passage[], limit: number): Promise<string[]> {
  const rows = await db().$queryRaw<{ hash: string }[]>`
    SELECT hash
    FROM "HelpPassage", plainto_tsquery('english', ${query}) AS every_word,
      CAST(replace(every_word::text, ' & ', ' | ') AS tsquery) AS any_word
    WHERE hash = ANY(${hashesOf(passages)}) AND words @@ any_word
    ORDER BY ts_rank(words, any_word) * CASE WHEN words @@ every_word THEN 2 ELSE 1 END DESC, hash
    LIMIT ${limit}`;
  return rows.map(({ hash }) => hash);
}
