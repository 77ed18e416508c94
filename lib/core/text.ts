import { createHash } from 'node:crypto';

const UNDECOMPOSED: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th' };

/** Returns lower case without accents or apostrophes, so that a search for "biere" finds "Bière". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .replace(/[ßæœøłđðþ]/g, (letter) => UNDECOMPOSED[letter] ?? letter);
}

export function slugify(text: string): string {
  return fold(text)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
}

/** Builds the value of a `searchText` column. */
export function searchTextOf(...parts: (string | null | undefined)[]): string {
  return fold(parts.filter(Boolean).join('\n'));
}

const MAX_SEARCH_WORDS = 8;

const escapeLike = (text: string): string => text.replace(/[\\%_]/g, '\\$&');

/** Splits a search into folded words, escaped so that LIKE treats `%` and `_` as text. */
export function searchWords(search: string | undefined): string[] {
  const words = fold(search ?? '').match(/\S+/g) ?? [];
  return words.slice(0, MAX_SEARCH_WORDS).map(escapeLike);
}

/** Builds a Prisma `AND` list that matches rows whose `searchText` holds every word. */
export function matchingSearch(search: string | undefined): { searchText: { contains: string } }[] {
  return searchWords(search).map((word) => ({ searchText: { contains: word } }));
}

/** Builds a Prisma filter that matches rows whose `searchText` holds the search's words together and in order. */
export function matchingPhrase(search: string | undefined): { searchText?: { contains: string } } {
  return search ? { searchText: { contains: escapeLike(fold(search)) } } : {};
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Picks the same choice for the same name, every time. */
export function pickByHash<T>(name: string, choices: readonly [T, ...T[]]): T {
  return choices[parseInt(sha256(name).slice(0, 8), 16) % choices.length] ?? choices[0];
}
