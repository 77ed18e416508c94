import { db } from '#lib/core/db.ts';
import { fold } from '#lib/core/text.ts';
import { matchableBeersWhere } from './choices.ts';

export type OwnBeer = { id: string; name: string };

const MAX_OFFERED = 4;
const MAX_CANDIDATES = 200;

// Two names that share only these words are not similar.
const COMMON = new Set(
  'the a of and ale beer pale ipa bitter best stout porter lager mild session cask keg can'.split(' '),
);

function wordsOf(name: string): string[] {
  return (
    fold(name)
      .replace(/[\d.]+\s?%/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

const distinctive = (words: string[]): string[] => words.filter((word) => !COMMON.has(word));

/** "Harbour Glow" is like "Harbourglow" and "Harbour Glow NEIPA 6.1%", and not like "Harbour Mist". */
export function areSimilarNames(first: string, second: string): boolean {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  if (a.join('') === b.join('')) return true;
  const within = (some: string[], all: string[]): boolean =>
    distinctive(some).length > 0 && some.every((word) => all.includes(word));
  return within(a, b) || within(b, a);
}

const stemsOf = (name: string): string[] => distinctive(wordsOf(name)).map((word) => [...word].slice(0, 5).join(''));

/** Makes one query, and returns a function that lists the team's unlinked beers with a similar name, closest first. */
export async function findSimilarBeers(teamId: string, names: string[]): Promise<(name: string) => OwnBeer[]> {
  const stems = [...new Set(names.flatMap(stemsOf))].map((stem) => ({ sortName: { contains: stem } }));
  const beers = await db().beer.findMany({
    where: { ...matchableBeersWhere(teamId), OR: [{ sortName: { in: names.map(fold) } }, ...stems] },
    select: { id: true, name: true, sortName: true },
    orderBy: { sortName: 'asc' },
  });
  return (name) => {
    const [folded, ownStems] = [fold(name), stemsOf(name)];
    const distance = (other: string): number => Math.abs(other.length - name.length);
    return beers
      .filter(({ sortName }) => sortName === folded || ownStems.some((stem) => sortName.includes(stem)))
      .slice(0, MAX_CANDIDATES)
      .filter((beer) => areSimilarNames(beer.name, name))
      .sort((a, b) => distance(a.name) - distance(b.name))
      .slice(0, MAX_OFFERED);
  };
}
