// Every list reads its `search` here. The rules for words are the database's `search_…` functions.
import { runSql } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

const MAX_WORDS = 8;
const MAX_CORRECTIONS = 10;
const ROWS_TO_CORRECT_FROM = 2000;
const ROWS_TO_TRY_FIRST = 100;

const { sql, raw, join } = Prisma;

/** Rows with a `searchText` that a list's search looks in. They must be rows that the caller may search. */
export interface Source {
  table: Prisma.ModelName;
  /** The table's alias is `s`. */
  where?: Prisma.Sql;
  /** For a table that grows without end, this column picks the newest rows, and only their words correct a typo. */
  newestBy?: string;
}

/** One word of a search. A text matches it by being like any of the patterns. */
export interface Term<Related extends string = never> {
  word: string;
  patterns: string[];
  /** No source has the word as it was typed, and some patterns are for words that are a typo away. */
  isCorrected: boolean;
  /** The ids of the rows that match, in each related source. */
  ids: Record<Related, string[]>;
}

interface Options<Related extends string> {
  /** More sources, whose matching ids are wanted, so that a long list can look them up in an index. */
  related?: Record<Related, Source>;
  prepare?: boolean;
}

export const ofTeam = (table: Prisma.ModelName, teamId: string): Source => ({
  table,
  where: sql`s."teamId" = ${teamId}::uuid`,
});

const rowsOf = ({ table, where = sql`true` }: Source): Prisma.Sql => sql`${raw(`"${table}"`)} s WHERE (${where})`;

function newestTexts(source: Source, rows: number): Prisma.Sql {
  const newest = source.newestBy ? sql`ORDER BY ${raw(`s."${source.newestBy}"`)} DESC LIMIT ${rows}` : sql``;
  return sql`SELECT "searchText" FROM (SELECT s."searchText" FROM ${rowsOf(source)} ${newest}) texts`;
}

function hasTerm(source: Source): Prisma.Sql {
  const matches = sql`"searchText" LIKE ANY (term.patterns)`;
  // MATERIALIZED keeps PostgreSQL on the index. It would otherwise read the table, hoping for an early match.
  const anywhere = sql`EXISTS (WITH found AS MATERIALIZED (SELECT FROM ${rowsOf(source)} AND ${matches}) SELECT FROM found)`;
  // The index is slowest for a common word, which the newest rows are sure to have.
  return source.newestBy
    ? sql`EXISTS (${newestTexts(source, ROWS_TO_TRY_FIRST)} WHERE ${matches}) OR ${anywhere}`
    : anywhere;
}

const IS_NEAR = sql`LIKE ANY ((SELECT search_near_patterns(term.word))::text[])`;

const nearTexts = (source: Source): Prisma.Sql =>
  sql`${newestTexts(source, ROWS_TO_CORRECT_FROM)} WHERE "searchText" ${IS_NEAR}`;

/** Builds the patterns of the sources' words that are the fewest typos from the term. */
const corrections = (sources: Source[]): Prisma.Sql => sql`ARRAY(
  WITH words AS MATERIALIZED (
    SELECT DISTINCT unnest(string_to_array("searchText", ' ')) AS word FROM (${join(sources.map(nearTexts), ' UNION ALL ')}) texts
  ), scored AS MATERIALIZED (
    SELECT word, least(search_typos(term.word, word), search_typos(regexp_replace(term.word, 's$', ''), word)) AS typos
    FROM words WHERE ' ' || word || ' ' ${IS_NEAR}
  )
  SELECT search_pattern(' ' || word || ' ') FROM scored WHERE typos = (SELECT min(typos) FROM scored)
  ORDER BY word LIMIT ${MAX_CORRECTIONS}
)`;

/**
 * Turns a search into terms, all of which a row must match. A word is corrected only when no source has it, so near
 * matches never appear beside exact ones. Numbers, codes and short words are never corrected.
 */
export async function readSearch<Related extends string = never>(
  search: string | undefined,
  ownSources: Source[],
  { related, prepare }: Options<Related> = {},
): Promise<Term<Related>[]> {
  if (!search) return [];
  const others = Object.entries<Source>(related ?? {});
  const sources = [...others.map(([, source]) => source), ...ownSources];
  const ids = others.map(
    ([name, source]) =>
      sql`${name}::text, ARRAY(SELECT s.id FROM ${rowsOf(source)} AND s."searchText" LIKE ANY (term.patterns))`,
  );
  // Punctuation alone gives no term. It must find nothing, so it becomes "?", which no `searchText` holds.
  return runSql<Term<Related>[]>(
    sql`
    WITH typed AS MATERIALIZED (
      SELECT word, patterns FROM search_terms(${search}) LIMIT ${MAX_WORDS}
    ), corrected AS MATERIALIZED (
      SELECT word, patterns AS exact, CASE WHEN word !~ '^[^0-9 %_]{4,}$' OR ${join(sources.map(hasTerm), ' OR ')}
        THEN patterns ELSE patterns || ${corrections(sources)} END AS patterns
      FROM typed term
      UNION ALL SELECT '?', '{?}', '{?}' WHERE NOT EXISTS (SELECT FROM typed)
    )
    SELECT word, patterns, patterns <> exact AS "isCorrected", json_build_object(${ids.length > 0 ? join(ids) : sql``}) AS ids
    FROM corrected term`,
    { prepare },
  );
}
