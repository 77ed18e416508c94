import { fold } from '#lib/core/text.ts';

/** Splits text into words, without the capitals, accents and punctuation that banks change. */
export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Gives the same key to texts that differ only in capitals, accents, punctuation and spaces. */
export function squash(text: string): string {
  return wordsOf(text).join('');
}
