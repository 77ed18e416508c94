import { fold } from '#lib/core/text.ts';

const MAX_WORDS = 8;

export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/**
 * Counts the letters that must be added, dropped, changed or swapped with a neighbour to turn one text into the other.
 */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swapped));
    }
  }
  return at(a.length, b.length);
}

/** Counts the typos between two texts. Returns Infinity when there are too many for a text of that length. */
export function countTypos(typed: string, meant: string): number {
  const allowed = Number(typed.length >= 4) + Number(typed.length >= 7);
  if (Math.abs(typed.length - meant.length) > allowed) return Infinity;
  const edits = editDistance(typed, meant);
  return edits <= allowed ? edits : Infinity;
}

/** Returns the items whose text has a near match for every word of the search, closest first. */
export function closestMatches<T>(search: string, items: readonly T[], textOf: (item: T) => string): T[] {
  const typed = wordsOf(search).slice(0, MAX_WORDS);
  if (typed.length === 0) return [];
  return items
    .map((item) => {
      const words = wordsOf(textOf(item));
      const slips = typed.map((word) => Math.min(...words.map((meant) => countTypos(word, meant))));
      return { item, slips: slips.reduce((sum, one) => sum + one) };
    })
    .filter(({ slips }) => slips < Infinity)
    .sort((a, b) => a.slips - b.slips)
    .map(({ item }) => item);
}
