import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Team } from '#prisma/client/client.ts';
import { alertOperator } from './operator-alerts.ts';

const MAX_SIMILAR = 10;
const MIN_CONTAINED_LENGTH = 5;

const COMMON_WORDS =
  'the and of brewery breweries brewing brewers brewhouse brew ale ales beer beers craft co company ltd limited uk';

// Each letter of the first text passes for the one below it. Most are Cyrillic or Greek.
const LOOKALIKES = '01i5авекмнорстухіѕјαβεικνορτυχ';
const PASSES_FOR = 'ollsabekmhopctyxlsjabelkvoptux';

interface SimilarBrewery extends Pick<Team, 'id' | 'name' | 'standing'> {
  hasSameAwrsNumber: boolean;
}

const { sql } = Prisma;

/** Reduces a name to what a buyer would know it by, so that "The Lantern Brewing Co." and "Lantern" are the same. */
const nameKey = (name: Prisma.Sql): Prisma.Sql => sql`translate(coalesce(nullif(array_to_string(ARRAY(
  SELECT word FROM unnest(search_words(search_chunks(${name}))) word WHERE word <> ALL (${COMMON_WORDS.split(' ')}::text[])
), ''), ''), search_fold(${name})), ${LOOKALIKES}, ${PASSES_FOR})`;

const awrsKey = (number: Prisma.Sql): Prisma.Sql => sql`nullif(upper(regexp_replace(${number}, '\\W', '', 'g')), '')`;

/** Returns the other breweries whose name is like this one's, or whose AWRS number is the same, oldest first. */
export function similarBreweries(
  tx: Transaction,
  { id, name, awrsNumber }: Pick<Team, 'id' | 'name' | 'awrsNumber'>,
): Promise<SimilarBrewery[]> {
  const fields = selectList<SimilarBrewery, { t: Team }>({
    id: 't.id',
    name: 't.name',
    standing: 't.standing',
    hasSameAwrsNumber: sql`(${awrsKey(sql`t."awrsNumber"`)} = ${awrsKey(sql`${awrsNumber}::text`)}) IS TRUE`,
  });
  return tx.$queryRaw`
    WITH others AS MATERIALIZED (
      SELECT ${fields}, ${nameKey(sql`t.name`)} AS theirs, ${nameKey(sql`${name}::text`)} AS ours
      FROM "Team" t WHERE role = 'brewery' AND id <> ${id}::uuid
    )
    SELECT id, name, standing, "hasSameAwrsNumber" FROM others
    WHERE "hasSameAwrsNumber" OR ours = theirs OR search_typos(ours, theirs) IS NOT NULL OR (
      least(length(ours), length(theirs)) >= ${MIN_CONTAINED_LENGTH} AND strpos(ours, theirs) + strpos(theirs, ours) > 0
    )
    ORDER BY id LIMIT ${MAX_SIMILAR}`;
}

/** Without this, a brewery could be approved under one name and then take another's, unseen. */
export async function alertIfPosingAsAnother(tx: Transaction, oldName: string, brewery: Team): Promise<void> {
  if (brewery.role !== 'brewery' || brewery.standing !== 'approved') return;
  if (!(await tx.platformSettings.findFirstOrThrow()).approveBreweries) return;
  const known = new Set((await similarBreweries(tx, { ...brewery, name: oldName })).map(({ id }) => id));
  const other = (await similarBreweries(tx, brewery)).find(({ id }) => !known.has(id));
  if (!other) return;
  await alertOperator(tx, {
    key: `renamed:${brewery.id}`,
    title: 'An approved brewery has taken a name like another’s',
    advice: `“${oldName}” is now called “${brewery.name}”, which is like “${other.name}”. Look at it under Breweries, and suspend it if it is posing as the other.`,
  });
}
