import { createHash } from 'node:crypto';

const UNDECOMPOSED: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th' };

/** Returns lower case without accents or apostrophes, so that "Bière" sorts and compares as "biere". */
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

/** Mail programs turn anything like a web address into a link. This breaks those up, in a name that is sent to a stranger. */
export function withoutLinks(name: string): string {
  // The point in a price such as £85.50 is kept.
  return name.replace(/\p{Cf}/gu, '').replace(/:\/+|(?!\.\d\d(?<=£[\d,]+\.\d\d))[.。．｡](?=[\p{L}\p{N}-]{2})/gu, ' ');
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Picks the same choice for the same name, every time. */
export function pickByHash<T>(name: string, choices: readonly [T, ...T[]]): T {
  return choices[parseInt(sha256(name).slice(0, 8), 16) % choices.length] ?? choices[0];
}
