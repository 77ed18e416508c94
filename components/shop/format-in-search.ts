import { CONTAINER_TYPES } from '#lib/catalog/vocabulary.ts';
import type { Format } from './describe.ts';

const FORMAT_WORD = new RegExp(`(?:^|\\s)(?:(?:in|on)\\s+)?(${CONTAINER_TYPES.join('|')})s?(?=\\s|$)`, 'i');

/** Reads "pale ale in cask" as a search for "pale ale" and a format. Undefined when it names none. */
export function formatInSearch(search: string): { words: string; format: Format } | undefined {
  const named = FORMAT_WORD.exec(search)?.[1]?.toLowerCase();
  const format = CONTAINER_TYPES.find((type) => type === named);
  return format && { format, words: search.replace(FORMAT_WORD, '').trim() };
}
