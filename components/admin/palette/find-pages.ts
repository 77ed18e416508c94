import type { AdminPage } from '#lib/assistant/admin-pages.ts';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Lower is better: the whole name, its start, and then the starts of any of its words. */
function fit(typed: string[], name: string): number {
  const words = wordsOf(name);
  const [whole, start] = [words.join(' '), typed.join(' ')];
  if (whole === start) return 0;
  if (whole.startsWith(start)) return 2;
  return typed.every((part) => words.some((word) => word.startsWith(part))) ? 4 : Infinity;
}

/** Finds pages by their titles and their other names, best first. */
export function findPages(pages: AdminPage[], text: string): AdminPage[] {
  const typed = wordsOf(text.replace(/^(open|go to|show) /i, '')).filter(
    (word, place) => place === 0 || !/^(a|an|the)$/.test(word),
  );
  if (typed.length === 0) return [];
  return pages
    .map((page) => ({
      page,
      rank: Math.min(fit(typed, page.title), ...(page.aliases ?? []).map((alias) => fit(typed, alias) + 3)),
    }))
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ page }) => page);
}
