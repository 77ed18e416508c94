import { fold } from '#lib/core/text.ts';
import { normaliseText } from './sheet.ts';

/** Undoes the curly quotes and long dashes that phones and spreadsheet programs put in as people type. */
export function plainPunctuation(text: string): string {
  return text
    .replace(/[‘’‚ʼ′´`]/g, "'")
    .replace(/[“”„″]/g, '"')
    .replace(/[‐‑‒–—−]/g, '-')
    .replace(/…/g, '...');
}

/** Gives one key to the ways of typing a name: with or without accents, apostrophes and hyphens, and "&" for "and". */
export function spellingKey(name: string): string {
  const words = fold(plainPunctuation(name))
    .replace(/&/g, ' and ')
    .replace(/["-]|[.,](?!\d)|(?<!\d)[.,]/g, ' ');
  return normaliseText(words) || name;
}
